package dev.cef.domain.learning.markov;

import dev.cef.domain.language.syntax.ModelSettings;
import java.util.List;

/** Judges which contexts are worth keeping, and turns counts into probabilities. */
public interface Learner {
    static Learner of(ModelSettings settings, int symbols) {
        if (settings.kind() == ModelSettings.Kind.FULL) {
            return new BackoffLearner(Double.NEGATIVE_INFINITY);
        }
        return switch (settings.learner()) {
            case BACKOFF -> new BackoffLearner(settings.minGain());
            case RATIO ->
                new RatioLearner(
                        settings.minShare(), Math.min(settings.gamma(), 0.5 / symbols), settings.ratio(), symbols);
        };
    }

    /** P(symbol | context), from its count in the context's tally and its probability after the context's parent. */
    double smooth(double count, SymbolCounts tally, double parent);

    /** How much a context tells beyond its parent. It is kept from {@link #threshold} on. */
    double score(Context context, Context parent);

    double threshold();

    /** Whether neither this context nor a longer one can be kept. */
    boolean givesUp(Context context, int windows, double allEvents);

    /** The setting that is the threshold. */
    String thresholdName();

    /** The thresholds that {@code order: auto} tries, rising. */
    List<Double> thresholds();
}
