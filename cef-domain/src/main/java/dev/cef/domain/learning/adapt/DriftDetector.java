package dev.cef.domain.learning.adapt;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;

/**
 * A cheap hint that the stream has changed: the chi-square distance between a quickly and a slowly fading histogram of
 * the last three symbols. It only decides when a {@link ModelComparison} is worth its cost.
 */
final class DriftDetector {
    private static final int BITS = 8;
    private static final int CELLS = 1 << BITS;
    private static final double QUICK = 0.3;
    private static final double SLOW = 0.04;
    /** The variance of the histograms' difference in a cell, over the cell's count, if steps are independent. */
    private static final double VARIANCE =
            QUICK / (2 - QUICK) + SLOW / (2 - SLOW) - 2 * QUICK * SLOW / (QUICK + SLOW - QUICK * SLOW);

    private static final double DEVIATIONS = 4;
    private static final double LEAST_RATIO = 1.5;
    /** Until the histograms are this many epochs old, their distance is too small to learn the usual one from. */
    private static final int SETTLED = 8;

    private final long mask;
    private final int[] counts = new int[CELLS];
    private final double[] quick = new double[CELLS];
    private final double[] slow = new double[CELLS];
    private long age;
    /** The usual distance, over that of independent steps. */
    private double usual = 1;

    DriftDetector(PackedWindows windows) {
        mask = windows.mask(Math.min(3, windows.capacity()));
    }

    /** Keeps of a window what is looked at. */
    long mask() {
        return mask;
    }

    /** Takes the next epoch. */
    boolean fires(long[] epoch) {
        Arrays.fill(counts, 0);
        for (long window : epoch) {
            counts[(int) (((window & mask) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS))]++;
        }
        age++;
        double quickRate = Math.max(QUICK, 1.0 / age);
        double slowRate = Math.max(SLOW, 1.0 / age);
        double distance = 0;
        int used = 0;
        for (int cell = 0; cell < CELLS; cell++) {
            quick[cell] = faded(quick[cell], counts[cell], quickRate);
            slow[cell] = faded(slow[cell], counts[cell], slowRate);
            double expected = (quick[cell] + slow[cell]) / 2;
            if (expected >= 1) {
                distance += (quick[cell] - slow[cell]) * (quick[cell] - slow[cell]) / expected;
                used++;
            }
        }
        int freedom = Math.max(1, used - 1);
        double ratio = distance / (VARIANCE * freedom);
        double bar = usual * Math.max(LEAST_RATIO, 1 + DEVIATIONS * Math.sqrt(2.0 / freedom));
        if (age > SETTLED) {
            usual = Math.max(1, usual + SLOW / 2 * (Math.min(ratio, bar) - usual));
        }
        return ratio > bar;
    }

    /** What comes next is the new normal. */
    void forget() {
        age = 0;
    }

    void write(Packer out) {
        out.count(age).number(usual);
        for (int cell = 0; cell < CELLS; cell++) {
            out.number(quick[cell]).number(slow[cell]);
        }
    }

    void read(Unpacker in) {
        age = in.count();
        usual = in.number();
        for (int cell = 0; cell < CELLS; cell++) {
            quick[cell] = in.number();
            slow[cell] = in.number();
        }
    }

    /** Never a denormal number, which is slow. */
    private static double faded(double mean, int count, double rate) {
        double next = mean + rate * (count - mean);
        return next < 1e-9 ? 0 : next;
    }
}
