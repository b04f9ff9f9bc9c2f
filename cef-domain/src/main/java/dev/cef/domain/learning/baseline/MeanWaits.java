package dev.cef.domain.learning.baseline;

import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.markov.KeyTree;
import dev.cef.domain.learning.timing.TimeGrid;
import java.util.List;

/** The model {@code mean}: the next match is certain to come after the state's mean wait. */
public final class MeanWaits {
    private MeanWaits() {}

    /**
     * A row of waiting times for each of the chain's states; all 0 where no match ever followed in training.
     *
     * @param counts for each of the chain's predictors, the global one first
     */
    public static double[][] of(Chain chain, List<StateCounts> counts, int within, int horizon) {
        double[][] waits = new double[chain.states()][horizon];
        for (int state = 0; state < waits.length; state++) {
            double mean =
                    chain.closed(state) ? (chain.matchesAtEnd(state) ? 1 : Double.NaN) : mean(chain, state, counts);
            // Rounding must not carry a mean across 'within'.
            long wait = mean > within ? Math.max(within + 1, Math.round(mean)) : Math.round(mean);
            if (wait >= 1 && wait <= horizon) {
                waits[state][(int) wait - 1] = 1;
            }
        }
        return waits;
    }

    /** The same over a grid of time, with every step as long as {@code step} nanoseconds. */
    public static double[][] inTime(Chain chain, List<StateCounts> counts, double step, TimeGrid grid) {
        double[][] waits = new double[chain.states()][grid.points()];
        for (int state = 0; state < waits.length; state++) {
            double events =
                    chain.closed(state) ? (chain.matchesAtEnd(state) ? 0 : Double.NaN) : mean(chain, state, counts);
            double mean = events * step / (double) grid.cell();
            long wait = mean > grid.within() ? Math.max(grid.within() + 1, Math.round(mean)) : Math.round(mean);
            if (!Double.isNaN(mean) && wait <= grid.horizon()) {
                waits[state][(int) wait] = 1;
            }
        }
        return waits;
    }

    private static double mean(Chain chain, int state, List<StateCounts> counts) {
        StateCounts.Row global = counts.get(0).rows().get(chain.dfaState(state));
        StateCounts.Row own = counts.get(chain.part(state)).rows().get(chain.dfaState(state));
        double mean = global == null ? Double.NaN : global.waited() / global.waits();
        return own == null || chain.part(state) == 0
                ? mean
                : (own.waited() + KeyTree.LEANING * mean) / (own.waits() + KeyTree.LEANING);
    }
}
