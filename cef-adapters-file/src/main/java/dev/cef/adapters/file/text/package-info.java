/**
 * From a file's bytes to rows of cells: compression, encoding, and then delimiter, quotes and header, or JSON.
 * It touches {@code cell} for the shape of a row, and {@code scratch}.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.text;

import org.jspecify.annotations.NullMarked;
