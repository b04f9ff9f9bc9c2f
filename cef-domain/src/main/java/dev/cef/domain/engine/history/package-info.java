/**
 * What the engine makes of past events: each moment with its outcome, and the boosted trees that are learned from those.
 * It drives the engine itself, so training sees the very features that a live run does.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.engine.history;

import org.jspecify.annotations.NullMarked;
