/**
 * A trained model as plain data, the port that stores it, and the forecaster that is built from it. It touches
 * pattern, alphabet, the kinds of model (markov, baseline), chain, timing, the settings and the ports.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning.model;

import org.jspecify.annotations.NullMarked;
