package dev.cef.domain.engine;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.monitor.KeyMonitor;
import java.util.List;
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
 * @param context the latest symbols, on which a tree's forecast rests; oldest first
 * @param said its latest forecasts, if a monitor follows it; oldest first
 * @param alerting whether the last forecast that was made for it was positive
 */
public record KeyView(
        long index,
        long latest,
        long due,
        int state,
        int distance,
        @Nullable Forecast forecast,
        int[] context,
        List<KeyMonitor.Said> said,
        boolean alerting) {}
