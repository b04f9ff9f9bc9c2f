/**
 * What users write, in three packages: {@code syntax} parses it, {@code condition} resolves its names and types, and
 * {@code plugin} holds the functions that plugins offer.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.language;

import org.jspecify.annotations.NullMarked;
