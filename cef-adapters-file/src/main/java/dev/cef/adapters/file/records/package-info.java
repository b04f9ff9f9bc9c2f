/**
 * Matches and forecasts as JSON Lines, CSV or a table, written without allocating for a record. It touches the domain's
 * {@code port}, {@code event}, {@code forecast} and {@code fault}, and Jackson's number printer.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.records;

import org.jspecify.annotations.NullMarked;
