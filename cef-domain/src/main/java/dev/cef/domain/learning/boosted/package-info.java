/**
 * Boosted oblivious trees: how they are fitted to rows of features, scored, and turned into waiting times. It touches
 * the settings and the port to other threads, and knows nothing of events.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning.boosted;

import org.jspecify.annotations.NullMarked;
