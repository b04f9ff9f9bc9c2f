package dev.cef.domain.engine;

import dev.cef.domain.forecast.Forecast;
import org.jspecify.annotations.Nullable;

/**
 * One key's open episode, as it stands.
 *
 * @param index that of its latest event
 * @param latest that event's time; {@code Long.MIN_VALUE} where the pattern has none
 * @param due when the episode ends if no event comes: once the stream's time is beyond it; {@code Long.MAX_VALUE} for never
 *
 * @param state the automaton's
 * @param distance the fewest steps to a match; {@code Integer.MAX_VALUE} if none can come
 * @param forecast null where there is no model
 */
public record KeyView(
        long index,
        long latest,
        long due,
        int state,
        int distance,
        @Nullable Forecast forecast) {}
