package dev.cef.domain.engine;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.learning.features.KeyMoment;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;

/**
 * The second part of the engine's step: it says how likely a match is. It fills a column of probabilities for all rows,
 * and is asked for a whole forecast only where one is emitted.
 */
interface Scorer {
    /** The row, beyond those of any batch, of a key's forecast in its silence. */
    int SILENT_ROW = EventBatch.CAPACITY;

    /** For rows that the matcher has just taken. */
    void score(Pipeline pipeline, double[] probabilities, int from, int to);

    /** The forecast at a row of the latest call of {@link #score}. */
    Forecast forecast(int row);

    /** A key's latest forecast, with any reasons. */
    Forecast latest(KeyMoment at);

    /** That of {@link #latest}, without the work of reasons. */
    default double probability(KeyMoment at) {
        return latest(at).probability();
    }

    /** A fingerprint, which is equal for two models that remember the same of a key. */
    long alphabet();

    /** What it remembers of a key's episode, besides the values of terms. */
    KeyContext context(Episodes episodes, int slot);

    /** Goes on from a context, which may be another model's. The matcher has read the key's progress before. */
    void restore(Episodes episodes, int slot, KeyContext context);

    /**
     * An episode's latest symbols, oldest first.
     *
     * @param alphabet a fingerprint, which is equal for two models whose symbols mean the same
     */
    record KeyContext(long alphabet, int[] symbols) {
        static final KeyContext NONE = new KeyContext(0, new int[0]);
    }
}
