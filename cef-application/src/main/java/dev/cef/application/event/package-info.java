/**
 * Turns values into events, for the Java API, the server and Flink: start at {@link
 * dev.cef.application.event.EventAssembler}. It touches only the domain.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.application.event;

import org.jspecify.annotations.NullMarked;
