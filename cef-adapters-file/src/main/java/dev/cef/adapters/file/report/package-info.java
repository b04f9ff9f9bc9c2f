/**
 * An evaluation as one HTML page that opens offline. The classes give it figures; its script finds the words.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.adapters.file.report;

import org.jspecify.annotations.NullMarked;
