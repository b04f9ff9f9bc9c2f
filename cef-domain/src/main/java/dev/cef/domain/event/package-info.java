/**
 * Events as columns, and what a pattern asks of whoever supplies them. It touches only {@code fault}.
 */
@NullMarked
package dev.cef.domain.event;

import org.jspecify.annotations.NullMarked;
