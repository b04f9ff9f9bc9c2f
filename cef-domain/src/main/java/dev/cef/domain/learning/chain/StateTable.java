package dev.cef.domain.learning.chain;

import dev.cef.domain.forecast.Distributions;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.matching.automaton.MoveTable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A model in the form for running: the moves between its chain's states, and each state's forecast.
 *
 * @param forecasts by state; not to be changed
 */
public record StateTable(MoveTable moves, Forecast[] forecasts) {
    /** {@code keys} are those of the chain's parts, from part 1 on. {@code cell} is 0 where waits count events. */
    public static StateTable of(
            Chain chain, List<String> keys, Distributions waits, ForecastSettings settings, long cell) {
        Map<String, Integer> starts = new HashMap<>();
        for (int part = 1; part <= keys.size(); part++) {
            starts.put(keys.get(part - 1), chain.find(part, 0, new int[0]));
        }
        return new StateTable(chain.moves().withStarts(starts), Forecast.of(waits, settings, cell));
    }

    public int states() {
        return forecasts.length;
    }

    public Forecast forecast(int state) {
        return forecasts[state];
    }
}
