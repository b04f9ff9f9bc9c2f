package dev.cef.domain.learning.adapt;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;

/**
 * A cheap hint that the stream has changed: the chi-square distance between a quickly and a slowly decaying histogram
 * of the last three symbols. It only decides when a {@link ModelComparison} is worth its cost.
 */
final class DriftDetector {
    private static final int BITS = 8;
    private static final int CELLS = 1 << BITS;
    private static final double QUICK_RATE = 0.3;
    private static final double SLOW_RATE = 0.04;
    /** The variance of the histograms' difference in a cell, over the cell's count, if steps are independent. */
    private static final double VARIANCE = QUICK_RATE / (2 - QUICK_RATE)
            + SLOW_RATE / (2 - SLOW_RATE)
            - 2 * QUICK_RATE * SLOW_RATE / (QUICK_RATE + SLOW_RATE - QUICK_RATE * SLOW_RATE);

    private static final double DEVIATIONS = 4;
    private static final double LEAST_RATIO = 1.5;
    /** Until the histograms are this many epochs old, their distance is too small to learn the usual one from. */
    private static final int WARM_UP_EPOCHS = 8;

    private final long mask;
    private final int[] counts = new int[CELLS];
    private final double[] quick = new double[CELLS];
    private final double[] slow = new double[CELLS];
    /** The critical value per degree of freedom, by degrees; 0 until it is first needed, as it is slow to find. */
    private final double[] criticalRatios = new double[CELLS];

    private long age;
    /** The stream's usual distance, as a multiple of what independent steps would give. */
    private double usualRatio = 1;

    DriftDetector(PackedWindows windows) {
        mask = windows.mask(Math.min(3, windows.capacity()));
    }

    /** A mask that keeps the symbols of a window that the histograms count. */
    long mask() {
        return mask;
    }

    /** Adds the next epoch to the histograms, and returns whether they now differ by more than chance. */
    boolean addEpoch(long[] epoch, ChiSquareTail tail) {
        Arrays.fill(counts, 0);
        for (long window : epoch) {
            counts[(int) (((window & mask) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS))]++;
        }
        age++;
        double quickRate = Math.max(QUICK_RATE, 1.0 / age);
        double slowRate = Math.max(SLOW_RATE, 1.0 / age);
        double distance = 0;
        int used = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            quick[cell] = movingAverage(quick[cell], counts[cell], quickRate);
            slow[cell] = movingAverage(slow[cell], counts[cell], slowRate);
            double expected = (quick[cell] + slow[cell]) / 2;
            if (expected >= 1) {
                distance += (quick[cell] - slow[cell]) * (quick[cell] - slow[cell]) / expected;
                used++;
            }
        }
        int degrees = Math.max(1, used - 1);
        double ratio = distance / (VARIANCE * degrees);
        double threshold = usualRatio * LEAST_RATIO;
        if (ratio > threshold) {
            if (criticalRatios[degrees] == 0) {
                criticalRatios[degrees] = tail.criticalValue(degrees, DEVIATIONS) / degrees;
            }
            threshold = Math.max(threshold, usualRatio * criticalRatios[degrees]);
        }
        if (age > WARM_UP_EPOCHS) {
            usualRatio = Math.max(1, usualRatio + SLOW_RATE / 2 * (Math.min(ratio, threshold) - usualRatio));
        }
        return ratio > threshold;
    }

    /** Makes both histograms start again from the next epoch. */
    void reset() {
        age = 0;
    }

    void write(Packer out) {
        out.count(age).number(usualRatio);
        for (int cell = 0; cell < CELLS; cell++) {
            out.number(quick[cell]).number(slow[cell]);
        }
    }

    void read(Unpacker in) {
        age = in.count();
        usualRatio = in.number();
        for (int cell = 0; cell < CELLS; cell++) {
            quick[cell] = in.number();
            slow[cell] = in.number();
        }
    }

    /** The next moving average. A tiny one becomes 0, since arithmetic on denormal numbers is slow. */
    private static double movingAverage(double mean, int count, double rate) {
        double next = mean + rate * (count - mean);
        return next < 1e-9 ? 0 : next;
    }
}
