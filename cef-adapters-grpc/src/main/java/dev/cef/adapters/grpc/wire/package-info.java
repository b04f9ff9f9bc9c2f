/**
 * Between the messages of cef.v1 and the domain: events in, results and statuses out.
 * It keeps nothing from one request to the next but caches and the events that wait for stragglers.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.grpc.wire;

import org.jspecify.annotations.NullMarked;
