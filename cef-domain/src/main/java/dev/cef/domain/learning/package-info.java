/**
 * From history to forecasts: {@code training} learns, {@code model} holds the result, and the other packages are the
 * methods. It builds on {@code matching}, and knows nothing of the engine.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning;

import org.jspecify.annotations.NullMarked;
