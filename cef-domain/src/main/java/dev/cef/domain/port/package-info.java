/**
 * What the domain asks of adapters, besides {@code event.EventSource}: where results go, how patterns and their files are read, where state is stored, and what runs in the background.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.port;

import org.jspecify.annotations.NullMarked;
