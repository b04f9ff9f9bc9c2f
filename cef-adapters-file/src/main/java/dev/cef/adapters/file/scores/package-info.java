/**
 * Writes an evaluation's scores as records or as tables. It may touch the domain and the record formats.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.scores;

import org.jspecify.annotations.NullMarked;
