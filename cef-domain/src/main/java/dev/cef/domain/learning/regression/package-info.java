/**
 * A regression tree over quantities of events, whose leaves are conditions. It touches the language alone.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning.regression;

import org.jspecify.annotations.NullMarked;
