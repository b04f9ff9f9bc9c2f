/** Writes an evaluation's scores as records or as tables. It may touch the domain and the record formats. */
@NullMarked
package dev.cef.adapters.file.scores;

import org.jspecify.annotations.NullMarked;
