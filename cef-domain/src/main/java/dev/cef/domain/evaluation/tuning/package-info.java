/**
 * Searches a pattern's settings for those that best meet a goal. It is handed a clock.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.evaluation.tuning;

import org.jspecify.annotations.NullMarked;
