/**
 * From history to a model: the features' bins, the symbols, the order and the counts. It drives the engine's own
 * pipeline.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning.training;

import org.jspecify.annotations.NullMarked;
