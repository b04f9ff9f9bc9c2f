/** Puts a live stream in order: waits for stragglers, and sets wild times aside. It knows only events. */
@NullMarked
package dev.cef.domain.live;

import org.jspecify.annotations.NullMarked;
