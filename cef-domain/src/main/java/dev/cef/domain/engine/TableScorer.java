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

/**
 * Scores by a model's table. The table is the product of the pattern's automaton and the model's contexts, so the state
 * that the matcher has reached already says which forecast holds.
 */
final class TableScorer implements Scorer {
    private final Chain chain;
    private final StateTable table;
    private final Forecast[] forecasts;
    private final long alphabet;
    private final TableMatcher matcher;
    private final int[] moves;

    TableScorer(TableForecaster forecaster) {
        chain = forecaster.chain();
        table = forecaster.table();
        forecasts = table.forecasts();
        alphabet = forecaster.alphabet().fingerprint();
        matcher = new TableMatcher(forecaster.pattern(), forecaster.alphabet(), table.moves());
        moves = matcher.moves();
    }

    /** The matcher that runs on this model's table. */
    TableMatcher matcher() {
        return matcher;
    }

    long alphabet() {
        return alphabet;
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
}
