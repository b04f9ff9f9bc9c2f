/** A regression tree over quantities of events, whose leaves are conditions. It touches the language alone. */
@NullMarked
package dev.cef.domain.regression;

import org.jspecify.annotations.NullMarked;
