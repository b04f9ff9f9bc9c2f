package dev.cef.domain.engine;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;

/**
 * The second part of the engine's step: it says how likely a match is. It fills a column of probabilities for all rows,
 * and is asked for a whole forecast only where one is emitted.
 */
interface Scorer {
    /** For rows that the matcher has just taken. */
    void score(Pipeline pipeline, double[] probabilities, int from, int to);

    /** The forecast at a row of the latest call of {@link #score}. */
    Forecast forecast(int row);

    /** The forecast at a key's latest event. */
    Forecast latest(Episodes episodes, int slot);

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
