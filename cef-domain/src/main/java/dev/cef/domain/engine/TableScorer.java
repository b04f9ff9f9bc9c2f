package dev.cef.domain.engine;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.chain.StateTable;
import dev.cef.domain.learning.features.KeyMoment;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.automaton.MoveTable;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.TableMatcher;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Scores by a model's table. The table is the product of the pattern's automaton and the model's contexts, so the state
 * that the matcher has reached already says which forecast holds.
 */
final class TableScorer implements Scorer {
    /** The forecasts of more states than this do not stay in the processor's cache. */
    private static final int CACHED_STATES = 8192;

    private final Chain chain;
    private final StateTable table;
    private final Forecast[] forecasts;
    private final long alphabet;
    private final TableMatcher matcher;
    private final int[] moves;
    private final double threshold;

    /** By part and state of the automaton, a table state for each probability. Only a swap needs it. */
    private final Map<List<Integer>, NavigableMap<Double, Integer>> byProbability = new HashMap<>();

    TableScorer(TableForecaster forecaster) {
        chain = forecaster.chain();
        table = forecaster.table();
        forecasts = table.forecasts();
        alphabet = forecaster.alphabet().fingerprint();
        matcher = new TableMatcher(forecaster.pattern(), forecaster.alphabet(), table.moves());
        moves = matcher.moves();
        threshold = forecaster.model().pattern().forecast().threshold();
    }

    /** The matcher that runs on this model's table. */
    TableMatcher matcher() {
        return matcher;
    }

    @Override
    public long alphabet() {
        return alphabet;
    }

    /** Whether a row's forecast is quick to reach with no call of {@link #score} before. */
    boolean isInCache() {
        return forecasts.length <= CACHED_STATES;
    }

    /** The loop is so short that the loads of many forecasts overlap, and the sink then finds them in the cache. */
    @Override
    public void score(Pipeline pipeline, double[] probabilities, int from, int to) {
        for (int row = from; row < to; row++) {
            probabilities[row] = forecast(row).probability();
        }
    }

    @Override
    public Forecast forecast(int row) {
        return forecasts[MoveTable.target(moves[row])];
    }

    @Override
    public Forecast latest(KeyMoment at) {
        return forecasts[matcher.tableState(at.episodes(), at.slot())];
    }

    @Override
    public KeyContext context(Episodes episodes, int slot) {
        return new KeyContext(alphabet, chain.history(matcher.tableState(episodes, slot)));
    }

    @Override
    public void restore(Episodes episodes, int slot, KeyContext context) {
        int part = chain.part(table.moves().start(episodes.key(slot)));
        int[] symbols = context.alphabet() == alphabet ? context.symbols() : new int[0];
        matcher.setTableState(episodes, slot, chain.find(part, matcher.state(episodes, slot), symbols));
    }

    /**
     * For a key whose context was in another model's symbols, and so is lost. It gets the context here that forecasts most
     * like the old one, and its next events push that out as they would its own.
     *
     * @param earlier the old forecast's probability; NaN where only {@code positive} is known of it
     */
    void keepRisk(Episodes episodes, int slot, double earlier, boolean positive) {
        if (Double.isNaN(earlier) && !positive) {
            return;
        }
        double wanted = Double.isNaN(earlier) ? (1 + threshold) / 2 : earlier;
        NavigableMap<Double, Integer> states = statesBeside(matcher.tableState(episodes, slot));
        Stream.of(states.floorEntry(wanted), states.ceilingEntry(wanted))
                .filter(Objects::nonNull)
                .min(Comparator.comparingDouble(state ->
                        Math.abs(state.getKey() - wanted) + ((state.getKey() >= threshold) == positive ? 0 : 1)))
                .ifPresent(state -> matcher.setTableState(episodes, slot, state.getValue()));
    }

    /** Those that differ from this one only in their context. */
    private NavigableMap<Double, Integer> statesBeside(int own) {
        for (int state = byProbability.isEmpty() ? 0 : chain.states(); state < chain.states(); state++) {
            if (!chain.closed(state)) {
                byProbability
                        .computeIfAbsent(List.of(chain.part(state), chain.dfaState(state)), place -> new TreeMap<>())
                        .putIfAbsent(forecasts[state].probability(), state);
            }
        }
        return byProbability.getOrDefault(
                List.of(chain.part(own), chain.dfaState(own)), Collections.emptyNavigableMap());
    }
}
