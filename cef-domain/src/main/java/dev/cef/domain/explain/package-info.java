/**
 * Patterns, runs and models put into the user's own names. It reads the other packages, and none reads it.
 */
@NullMarked
package dev.cef.domain.explain;

import org.jspecify.annotations.NullMarked;
