/**
 * Puts batches of events in order of time, in memory or on disk.
 * It touches the domain's events, and {@code scratch}.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.order;

import org.jspecify.annotations.NullMarked;
