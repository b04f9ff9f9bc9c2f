/**
 * {@code cef flink}: files in and out of jobs on a cluster within this process. It joins the Flink adapter to the file adapter.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.flink.embedded;

import org.jspecify.annotations.NullMarked;
