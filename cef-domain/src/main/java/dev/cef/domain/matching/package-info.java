/**
 * From conditions to matches. {@code pattern} compiles, by way of {@code alphabet} and {@code automaton};
 * {@code pipeline} runs, by way of {@code episode} and {@code column}. It knows nothing of models.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.matching;

import org.jspecify.annotations.NullMarked;
