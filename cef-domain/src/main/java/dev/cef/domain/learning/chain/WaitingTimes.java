package dev.cef.domain.learning.chain;

import java.util.Arrays;

/** The distribution of the number of steps until the next match. */
public final class WaitingTimes {
    private WaitingTimes() {}

    /**
     * For all states at once, backwards from the match, in O(states x symbols x horizon). Entry [s][n - 1] is
     * P(W = n) from state s. END leads nowhere unless it completes a match, so a row may sum to less than 1.
     */
    public static double[][] exact(Chain chain, int horizon) {
        return exact(chain, horizon, 0, chain.states());
    }

    /** The same work, of which only the states {@code from} to {@code to - 1} are kept. */
    public static double[][] exact(Chain chain, int horizon, int from, int to) {
        double[][] waits = new double[to - from][horizon];
        // What stepping into each state is worth: at first whether it matches, later its wait if it does not.
        double[] worth = new double[chain.states()];
        Arrays.setAll(worth, state -> chain.matches(state) ? 1 : 0);
        for (int step = 0; step < horizon; step++) {
            double[] later = new double[worth.length];
            for (int state = 0; state < worth.length; state++) {
                double sum = step == 0 && chain.matchesAtEnd(state) ? chain.ending(state) : 0;
                if (!chain.closed(state)) {
                    double[] distribution = chain.distribution(state);
                    for (int symbol = 0; symbol < chain.symbols(); symbol++) {
                        sum += distribution[symbol] * worth[chain.next(state, symbol)];
                    }
                }
                // Denormal numbers are a hundred times slower, and say nothing.
                sum = sum < Double.MIN_NORMAL ? 0 : sum;
                later[state] = chain.matches(state) ? 0 : sum;
                if (state >= from && state < to) {
                    waits[state - from][step] = sum;
                }
            }
            worth = later;
        }
        return waits;
    }
}
