package dev.cef.domain.learning.markov;

import java.util.List;

/** Smooths each context towards its parent, as Witten and Bell do, and keeps those that gain enough likelihood. */
record BackoffLearner(double threshold) implements Learner {
    @Override
    public double smooth(double count, SymbolCounts tally, double parent) {
        double weight = 2.0 * tally.distinct();
        return weight == 0 ? parent : (count + weight * parent) / (tally.total() + weight);
    }

    /** In nats. */
    @Override
    public double score(Context context, Context parent) {
        SymbolCounts tally = context.tally();
        double gain = 0;
        for (int i = 0; i < tally.distinct(); i++) {
            gain += tally.countAt(i)
                    * StrictMath.log(context.probability(tally.symbolAt(i)) / parent.probability(tally.symbolAt(i)));
        }
        return gain;
    }

    /** Below a single window the counts stay the same, and each longer context gains less than the one before. */
    @Override
    public boolean givesUp(Context context, int windows, double allEvents) {
        return windows == 1 && context.score() < threshold;
    }

    @Override
    public String thresholdName() {
        return "min-gain";
    }

    @Override
    public List<Double> thresholds() {
        return List.of(1.0, 1.5, 2.0, 3.0, 5.0, 8.0, 12.0);
    }
}
