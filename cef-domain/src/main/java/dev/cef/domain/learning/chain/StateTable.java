package dev.cef.domain.learning.chain;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.matching.automaton.Dfa;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;

/** All that run time needs: the next state for a symbol, and each state's flags and forecast. It is immutable. */
public final class StateTable {
    public static final int MATCH = 1;
    public static final int MATCH_AT_END = 2;
    public static final int POSITIVE = 4;

    private static final int FLAG_BITS = 3;

    private final int width;
    private final int[] moves;
    private final byte[] flags;
    private final Forecast[] forecasts;
    private final Map<String, Integer> starts = new HashMap<>();

    private StateTable(int states, int width, Forecast[] forecasts) {
        this.width = width;
        this.forecasts = forecasts;
        moves = new int[states * width];
        flags = new byte[states];
    }

    /** For detection alone: the symbols are the minterms, and there are no forecasts. */
    public static StateTable of(Dfa dfa) {
        StateTable table = new StateTable(dfa.states(), dfa.minterms(), new Forecast[0]);
        for (int state = 0; state < dfa.states(); state++) {
            table.flags[state] = flags(dfa, state, false);
        }
        table.link(dfa::next);
        return table;
    }

    /** {@code keys} are those of the chain's parts, from part 1 on. {@code cell} is 0 where waits count events. */
    public static StateTable of(
            Chain chain, List<String> keys, double[][] waits, ForecastSettings settings, long cell) {
        StateTable table = new StateTable(chain.states(), chain.symbols(), Forecast.of(waits, settings, cell));
        for (int part = 1; part <= keys.size(); part++) {
            table.starts.put(keys.get(part - 1), chain.find(part, 0, new int[0]));
        }
        for (int state = 0; state < chain.states(); state++) {

            table.flags[state] = flags(chain.course().dfa(), chain.dfaState(state), table.forecasts[state].positive());
        }
        table.link(chain::next);
        return table;
    }

    public int states() {
        return flags.length;
    }

    /** Whether some keys have models of their own. If not, every episode starts in state 0. */
    public boolean keyed() {
        return !starts.isEmpty();
    }

    public int start(String key) {
        return starts.getOrDefault(key, 0);
    }

    public int next(int state, int symbol) {
        return target(move(state, symbol));
    }

    /** The next state with its flags in the lowest bits, so that a large table costs one cache miss and not two. */
    public int move(int state, int symbol) {
        return moves[state * width + symbol];
    }

    /** The state to which a {@link #move} leads. */
    public static int target(int move) {
        return move >>> FLAG_BITS;
    }

    public static int moveTo(int state, int flags) {
        return Math.multiplyExact(state, 1 << FLAG_BITS) | flags;
    }

    public int flags(int state) {
        return flags[state];
    }

    public boolean forecasts() {
        return forecasts.length > 0;
    }

    public Forecast forecast(int state) {
        return forecasts[state];
    }

    private void link(IntBinaryOperator next) {
        Arrays.setAll(moves, entry -> {
            int state = next.applyAsInt(entry / width, entry % width);
            return moveTo(state, flags[state]);
        });
    }

    private static byte flags(Dfa dfa, int state, boolean positive) {
        return (byte) ((dfa.matches(state) ? MATCH : 0)
                | (dfa.matchesAtEnd(state) ? MATCH_AT_END : 0)
                | (positive ? POSITIVE : 0));
    }
}
