package dev.cef.domain.matching.column;

import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.syntax.Comparison;
import java.util.Arrays;

/** Tests on columns of numbers. */
final class NumberLoops {
    private NumberLoops() {}

    static void compare(Comparison comparison, double[] a, double b, byte[] out, int from, int to) {
        if (comparison.ordered() && Double.isFinite(b)) {
            byte above = Truth.of(comparison.holds(1));
            split(a, comparison.holds(0) == comparison.holds(1) ? Math.nextDown(b) : b, above, out, from, to);
            return;
        }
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

    /** Any ordered comparison with a number is this one: {@code a >= b} where a exceeds the double before b. */
    private static void split(double[] values, double cut, int above, byte[] out, int from, int to) {
        int below = Truth.TRUE - above;
        for (int i = from; i < to; i++) {
            int known = values[i] > cut ? above : below;
            out[i] = (byte) (Double.isNaN(values[i]) ? Truth.UNKNOWN : known);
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
