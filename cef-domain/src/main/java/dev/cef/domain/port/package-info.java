/**
 * What the domain asks of adapters, besides {@code event.EventSource}: where results go, and how patterns and models
 * are read and stored.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.port;

import org.jspecify.annotations.NullMarked;
