/**
 * What each aggregate remembers of one episode, and its value. It touches only conditions and episodes' state.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.matching.aggregate;

import org.jspecify.annotations.NullMarked;
