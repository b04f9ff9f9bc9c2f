/**
 * What the user writes: the pattern file's content, its settings, and the parsers for conditions and patterns. It
 * touches only {@code fault}.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.language.syntax;

import org.jspecify.annotations.NullMarked;
