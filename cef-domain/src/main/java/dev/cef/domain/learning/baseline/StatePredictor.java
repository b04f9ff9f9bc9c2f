package dev.cef.domain.learning.baseline;

import dev.cef.domain.learning.chain.SymbolDfa;
import dev.cef.domain.learning.markov.KeyTree;
import dev.cef.domain.learning.markov.Predictor;
import dev.cef.domain.learning.markov.SymbolCounts;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The automaton's own states as the chain: the next symbol depends on how far the pattern has got, and nothing else. */
public final class StatePredictor implements Predictor {
    private final SymbolDfa course;
    private final double[][] distributions;

    /** Each state's counts are smoothed towards the shares of the symbols over all states. */
    public StatePredictor(SymbolDfa course, StateCounts counts) {
        this.course = course;
        StateCounts.Row all = new StateCounts(counts.symbols()).row(0);
        for (StateCounts.Row row : counts.rows().values()) {
            SymbolCounts tally = row.tally();
            IntStream.range(0, tally.distinct()).forEach(i -> all.count(tally.symbolAt(i), tally.countAt(i)));
        }
        double[] shares = all.tally().towards(SymbolCounts.normalised(new double[counts.symbols()]), 1);
        distributions = new double[course.dfa().states()][];
        Arrays.fill(distributions, shares);
        counts.rows().forEach((state, row) -> distributions[state] = row.tally().towards(shares, 1));
    }

    /** For one key, whose counts lean on the predictor for all keys. */
    public StatePredictor(StatePredictor global, StateCounts own) {
        course = global.course;
        distributions = global.distributions.clone();
        own.rows()
                .forEach((state, row) ->
                        distributions[state] = row.tally().towards(distributions[state], KeyTree.LEANING));
    }

    @Override
    public int symbols() {
        return distributions[0].length;
    }

    @Override
    public int start(int dfaState) {
        return dfaState;
    }

    @Override
    public int next(int state, int symbol) {
        return course.next(state, symbol);
    }

    @Override
    public double[] distribution(int state) {
        return distributions[state];
    }

    @Override
    public int[] history(int state) {
        return new int[0];
    }

    @Override
    public int find(int dfaState, int[] history) {
        return dfaState;
    }
}
