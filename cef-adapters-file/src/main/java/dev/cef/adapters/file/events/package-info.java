/**
 * Files as a source of events: their options, the rejected rows, and the summary.
 * It joins {@code text}, {@code cell} and {@code order}, and is all that a caller needs of them.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.events;

import org.jspecify.annotations.NullMarked;
