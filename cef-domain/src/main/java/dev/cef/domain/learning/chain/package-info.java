/**
 * The product of a pattern's automaton and a model, its waiting times, and the flat table that the engine runs. It
 * touches pattern, alphabet, automaton, markov, forecast and the settings.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning.chain;

import org.jspecify.annotations.NullMarked;
