/**
 * Events as columns, and what a pattern asks of whoever supplies them. It touches only {@code fault}.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.event;

import org.jspecify.annotations.NullMarked;
