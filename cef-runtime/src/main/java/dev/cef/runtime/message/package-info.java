/**
 * Converts between the messages of cef.v1 and the domain: events in, results and rejects out.
 * It keeps nothing from one request to the next but caches and the events that wait for stragglers.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.runtime.message;

import org.jspecify.annotations.NullMarked;
