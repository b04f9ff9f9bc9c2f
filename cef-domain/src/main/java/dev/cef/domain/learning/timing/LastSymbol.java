package dev.cef.domain.learning.timing;

import dev.cef.domain.learning.markov.Predictor;
import java.util.Arrays;

/** A predictor that also remembers the last symbol, on which the next step's duration depends. Its history ends in it. */
public record LastSymbol(Predictor inner) implements Predictor {
    private static final int NONE = -1;

    /** The symbol in which a history ends, or {@link #NONE}. */
    static int of(int[] history) {
        return history.length == 0 ? NONE : Math.max(NONE, history[history.length - 1]);
    }

    @Override
    public int symbols() {
        return inner.symbols();
    }

    @Override
    public int start(int dfaState) {
        return pair(inner.start(dfaState), NONE);
    }

    @Override
    public int next(int state, int symbol) {
        return pair(inner.next(state / width(), symbol), symbol);
    }

    @Override
    public double[] distribution(int state) {
        return inner.distribution(state / width());
    }

    @Override
    public int[] history(int state) {
        int[] history = inner.history(state / width());
        int last = state % width() - 1;
        if (last == of(history)) {
            return history;
        }
        int[] longer = Arrays.copyOf(history, history.length + 1);
        longer[history.length] = last;
        return longer;
    }

    @Override
    public int find(int dfaState, int[] history) {
        int last = of(history);
        boolean afterStates = last != NONE && history[0] < 0;
        return pair(
                inner.find(dfaState, afterStates ? Arrays.copyOf(history, history.length - 1) : history),
                last < symbols() ? last : NONE);
    }

    private int pair(int state, int last) {
        return Math.toIntExact((long) state * width() + last + 1);
    }

    private int width() {
        return inner.symbols() + 1;
    }
}
