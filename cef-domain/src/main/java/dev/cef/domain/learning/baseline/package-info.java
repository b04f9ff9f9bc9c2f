/**
 * The models that the paper compares its own with. They see the states of a pattern's automaton, and no contexts.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning.baseline;

import org.jspecify.annotations.NullMarked;
