/**
 * What both programs send to the workers. It touches the wiring and the adapters.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.flink.plan;

import org.jspecify.annotations.NullMarked;
