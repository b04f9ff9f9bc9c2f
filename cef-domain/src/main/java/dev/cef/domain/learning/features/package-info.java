/**
 * The features that boosted trees see, and what each key remembers for them. Training and live runs share this code.
 * It touches {@code matching}.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning.features;

import org.jspecify.annotations.NullMarked;
