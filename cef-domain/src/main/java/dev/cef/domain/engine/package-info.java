/**
 * The one engine behind files, servers and clusters: events in as batches, matches and forecasts out. It runs on its
 * caller's thread.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.engine;

import org.jspecify.annotations.NullMarked;
