/**
 * Lists and maps of primitives, for the automata and models that would drown in boxes; and {@code Packer}, {@code Unpacker} and {@code Fingerprint}, which fix the bytes of stored state. It touches nothing else.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.packed;

import org.jspecify.annotations.NullMarked;
