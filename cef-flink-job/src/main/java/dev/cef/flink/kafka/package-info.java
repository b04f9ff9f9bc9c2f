/**
 * The job for {@code flink run}: events from Kafka, records to Kafka. It joins the Flink adapter to the file adapter's JSON.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.flink.kafka;

import org.jspecify.annotations.NullMarked;
