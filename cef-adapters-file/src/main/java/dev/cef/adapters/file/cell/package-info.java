/**
 * From a cell's bytes to a number, a time or a text, as its whole column decides.
 * It knows no file format, and touches only the domain's faults and its port for cells.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.cell;

import org.jspecify.annotations.NullMarked;
