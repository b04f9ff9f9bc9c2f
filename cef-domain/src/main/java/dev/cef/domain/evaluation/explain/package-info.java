/**
 * Patterns, runs and models put into the user's own names. It reads the other packages, and none reads it.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.evaluation.explain;

import org.jspecify.annotations.NullMarked;
