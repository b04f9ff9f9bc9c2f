package dev.cef.domain.learning.adapt;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;

/** How a chi-square test finds its critical value. A run keeps one way for life, and saves which. */
enum ChiSquareTail {
    EXACT,

    /**
     * The rule of runs saved in format version 1. A restart replays a journal's events to recompute results that were
     * already sent, so such a run must keep deciding as it did.
     */
    NORMAL_APPROXIMATION;

    /** The distribution needs a positive number of degrees, and a tree that is certain of every symbol has none. */
    private static final double LEAST_DEGREES = 0.01;

    /**
     * The value that a chi-square variable exceeds as rarely as a normal one exceeds its mean by {@code deviations}
     * standard deviations. The degrees of freedom need not be whole.
     */
    double criticalValue(double degrees, double deviations) {
        if (this == NORMAL_APPROXIMATION) {
            return degrees + deviations * Math.sqrt(2 * degrees);
        }
        // Nothing is sampled, so the distributions need no random generator.
        double level = new NormalDistribution(null, 0, 1).cumulativeProbability(deviations);
        return new ChiSquaredDistribution(null, Math.max(LEAST_DEGREES, degrees)).inverseCumulativeProbability(level);
    }
}
