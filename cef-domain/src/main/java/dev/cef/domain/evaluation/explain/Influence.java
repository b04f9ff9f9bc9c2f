package dev.cef.domain.evaluation.explain;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.chain.StateTable;
import dev.cef.domain.learning.markov.Context;
import dev.cef.domain.learning.markov.PredictionTree;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How likely a match is after each context of a model's tree. A context can meet several states of the pattern, so their
 * forecasts are averaged by how often the model itself expects to be in each.
 */
final class Influence {
    /** A context, the mean probability after it, and the same after its parent. */
    record Effect(Context context, double probability, double withoutOldest) {}

    private static final int STEPS = 200;

    private final Map<Context, double[]> sums = new HashMap<>();
    private final PredictionTree tree;

    Influence(PredictionTree tree, Chain chain, StateTable table) {
        this.tree = tree;
        double[] visits = visits(chain);
        for (int state = 0; state < chain.states(); state++) {
            if (visits[state] > 0 && !chain.closed(state)) {
                for (Context context = tree.deepest(chain.history(state));
                        context != null;
                        context = context.parent()) {
                    double[] sum = sums.computeIfAbsent(context, fresh -> new double[2]);
                    sum[0] += visits[state] * table.forecast(state).probability();
                    sum[1] += visits[state];
                }
            }
        }
    }

    double overall() {
        return after(tree.root());
    }

    /** Of every context but the empty one. */
    List<Effect> effects() {
        return tree.contexts().stream()
                .filter(context -> context.depth() > 0 && sums.containsKey(context))
                .map(context -> new Effect(context, after(context), after(requireNonNull(context.parent()))))
                .toList();
    }

    private double after(Context context) {
        double[] sum = sums.get(context);
        return sum == null ? 0 : sum[0] / sum[1];
    }

    /** Over the first steps of a key whose episodes follow one another. */
    private static double[] visits(Chain chain) {
        double[] visits = new double[chain.states()];
        double[] now = new double[visits.length];
        now[0] = 1;
        for (int step = 0; step < STEPS; step++) {
            double[] next = new double[visits.length];
            double ended = 0;
            for (int state = 0; state < now.length; state++) {
                ended += now[state] * chain.ending(state);
                for (int symbol = 0; now[state] > 0 && !chain.closed(state) && symbol < chain.symbols(); symbol++) {
                    next[chain.next(state, symbol)] += now[state] * chain.distribution(state)[symbol];
                }
            }
            for (int state = 0; state < now.length; state++) {
                visits[state] += next[state];
            }
            next[0] += ended;
            now = next;
        }
        return visits;
    }
}
