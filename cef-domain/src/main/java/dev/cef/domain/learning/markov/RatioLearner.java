package dev.cef.domain.learning.markov;

import java.util.List;

/**
 * The paper's learner, after Ron, Singer and Tishby: it keeps a frequent context after which some symbol is
 * {@code threshold} (r) times as frequent, or as rare, as after its parent.
 *
 * @param minShare p-min
 */
record RatioLearner(double minShare, double gamma, double threshold, int symbols) implements Learner {
    @Override
    public double smooth(double count, SymbolCounts tally, double parent) {
        return tally.total() == 0 ? parent : count / tally.total() * (1 - symbols * gamma) + gamma;
    }

    @Override
    public double score(Context context, Context parent) {
        SymbolCounts before = parent.tally();
        double furthest = 0;
        for (int i = 0; i < before.distinct(); i++) {
            double frequency =
                    context.tally().count(before.symbolAt(i)) / context.tally().total();
            if (frequency >= gamma) {
                // Whole products and one division, so that a ratio of exactly r is not rounded below it.
                double own = context.tally().count(before.symbolAt(i)) * before.total();
                double parents = before.countAt(i) * context.tally().total();
                furthest = Math.max(furthest, Math.max(own / parents, parents / own));
            }
        }
        return furthest;
    }

    @Override
    public boolean givesUp(Context context, int windows, double allEvents) {
        return context.tally().total() / allEvents < minShare;
    }

    @Override
    public String thresholdName() {
        return "r";
    }

    @Override
    public List<Double> thresholds() {
        return List.of(1.05, 1.2, 1.5, 2.0, 3.0, 5.0);
    }
}
