/**
 * Lists and maps of primitives, for the automata and models that would drown in boxes. It touches nothing else.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.packed;

import org.jspecify.annotations.NullMarked;
