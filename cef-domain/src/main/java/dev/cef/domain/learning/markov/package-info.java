/**
 * Variable-order Markov models over numbered symbols: the counts, the learners and the trees that they grow. It
 * touches only the settings.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning.markov;

import org.jspecify.annotations.NullMarked;
