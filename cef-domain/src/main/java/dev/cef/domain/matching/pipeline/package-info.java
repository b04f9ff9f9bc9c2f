/**
 * Runs events through episodes and conditions, up to a matcher. The engine, training and {@code explain} all drive
 * it. It touches the other packages of {@code matching}, and knows nothing of models.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.matching.pipeline;

import org.jspecify.annotations.NullMarked;
