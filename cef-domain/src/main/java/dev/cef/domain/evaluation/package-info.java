/**
 * Trains on some events and scores on others. It is handed a clock, and touches nothing outside the domain.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.evaluation;

import org.jspecify.annotations.NullMarked;
