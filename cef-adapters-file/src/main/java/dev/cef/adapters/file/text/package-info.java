/**
 * From a file's bytes to rows of cells: compression, encoding, delimiter, quotes and header.
 * It touches {@code cell} for the shape of a row, and {@code scratch}.
 */
@NullMarked
package dev.cef.adapters.file.text;

import org.jspecify.annotations.NullMarked;
