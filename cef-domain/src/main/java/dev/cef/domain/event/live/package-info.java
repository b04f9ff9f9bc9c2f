/**
 * Puts a live stream in order: waits for stragglers, and rejects wild times. It knows only events.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.event.live;

import org.jspecify.annotations.NullMarked;
