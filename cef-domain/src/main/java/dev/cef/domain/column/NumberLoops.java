package dev.cef.domain.column;

import dev.cef.domain.condition.Truth;
import dev.cef.domain.language.Comparison;
import java.util.Arrays;

/** Tests on columns of numbers. */
final class NumberLoops {
    private NumberLoops() {}

    static void compare(Comparison comparison, double[] a, double b, byte[] out, int from, int to) {
        int outcomes = outcomes(comparison);
        for (int i = from; i < to; i++) {
            out[i] = truth(outcomes, a[i], b);
        }
    }

    static void compare(Comparison comparison, double[] a, double[] b, byte[] out, int from, int to) {
        int outcomes = outcomes(comparison);
        for (int i = from; i < to; i++) {
            out[i] = truth(outcomes, a[i], b[i]);
        }
    }

    static void in(double[] values, double[] sorted, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            out[i] = Double.isNaN(values[i])
                    ? Truth.UNKNOWN
                    : Truth.of(Arrays.binarySearch(sorted, values[i] + 0.0) >= 0);
        }
    }

    /** Four truth values of two bits each: for a missing value, and for below, above and equal. */
    private static int outcomes(Comparison comparison) {
        return Truth.UNKNOWN
                | Truth.of(comparison.holds(-1)) << 2
                | Truth.of(comparison.holds(1)) << 4
                | Truth.of(comparison.holds(0)) << 6;
    }

    /** A shift instead of a branch, which real data would mispredict half of the time. */
    private static byte truth(int outcomes, double a, double b) {
        return (byte) (outcomes >> ((a <= b ? 2 : 0) | (a >= b ? 4 : 0)) & 3);
    }
}
