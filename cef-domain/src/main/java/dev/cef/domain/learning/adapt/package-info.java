/**
 * Adapts a model to its stream: remembers recent steps, detects drift, and compares rebuilt models with the one in
 * use. It knows symbols and models, and nothing of keys or events.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.learning.adapt;

import org.jspecify.annotations.NullMarked;
