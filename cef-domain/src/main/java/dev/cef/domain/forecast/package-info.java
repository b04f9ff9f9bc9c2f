/**
 * From a chain to each state's waiting times and forecast, and the flat table that the engine runs. It touches the
 * automata and {@code markov}.
 */
@NullMarked
package dev.cef.domain.forecast;

import org.jspecify.annotations.NullMarked;
