/**
 * A trained model as plain data, the port that stores it, and the forecaster that is built from it. It touches
 * pattern, markov and chain.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.model;

import org.jspecify.annotations.NullMarked;
