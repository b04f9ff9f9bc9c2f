/**
 * Conditions with their names and types resolved, as a graph in which equal parts are one term. It touches the
 * language, the events' schema and the plugins.
 *
 * <p>Internal: it may change in any release.
 */
@NullMarked
package dev.cef.domain.language.condition;

import org.jspecify.annotations.NullMarked;
