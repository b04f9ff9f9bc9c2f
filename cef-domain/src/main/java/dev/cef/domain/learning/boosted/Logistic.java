package dev.cef.domain.learning.boosted;

import java.util.stream.IntStream;

/** From an {@link Ensemble}'s log-odds to a probability, by a table. So there are a few thousand, the same on any machine. */
public final class Logistic {
    private static final int STEP_BITS = 4;

    /** No probability is nearer to 0 or 1 than these log-odds say. */
    private static final int MOST = (10 * Ensemble.UNIT) >> STEP_BITS;

    private static final double[] TABLE = IntStream.rangeClosed(-MOST, MOST)
            .mapToDouble(step ->
                    Math.rint(1e7 / (1 + StrictMath.exp(-(double) (step << STEP_BITS) / Ensemble.UNIT))) / 1e7)
            .toArray();

    private Logistic() {}

    public static double of(int logOdds) {
        return TABLE[MOST + Math.max(-MOST, Math.min(MOST, (logOdds + (1 << (STEP_BITS - 1))) >> STEP_BITS))];
    }
}
