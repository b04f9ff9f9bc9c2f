/**
 * Lists and maps of primitives, for the automata and models that would drown in boxes. It touches nothing else.
 */
@NullMarked
package dev.cef.domain.packed;

import org.jspecify.annotations.NullMarked;
