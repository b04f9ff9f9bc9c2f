/**
 * Waits in time: how long steps take, and the distribution of the time until the next match. It builds on the chain, and
 * knows nothing of events or of training.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning.timing;

import org.jspecify.annotations.NullMarked;
