/**
 * The matcher that follows each partial match by itself, for patterns that no table can serve and for what a match
 * consists of. It touches the other packages of {@code matching}, and knows nothing of models.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.matching.partial;

import org.jspecify.annotations.NullMarked;
