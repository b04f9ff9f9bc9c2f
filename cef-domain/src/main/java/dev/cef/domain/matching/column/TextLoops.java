package dev.cef.domain.matching.column;

import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.syntax.Comparison;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tests on columns of text. */
final class TextLoops {
    /** From here on a double cannot tell neighbouring whole numbers, such as long ids, apart. */
    private static final double INEXACT = 0x1p53;

    private TextLoops() {}

    static void lower(@Nullable String[] values, @Nullable String[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            String value = values[i];
            out[i] = value == null ? null : value.toLowerCase(Locale.ROOT);
        }
    }

    /**
     * Strings cache their hashes, which settle nearly every unequal pair, with no branch on the answer. The few rows that are left
     * are then checked, mostly by identity, since readers give one object for equal texts.
     *
     * @param alike scratch space for as many rows
     */
    @SuppressWarnings("ReferenceEquality")
    static void equal(
            @Nullable String[] values, String constant, boolean wanted, byte[] out, int[] alike, int from, int to) {
        int hash = constant.hashCode();
        byte unequal = Truth.of(!wanted);
        int count = 0;
        Arrays.fill(out, from, to, unequal);
        for (int i = from; i < to; i++) {
            String value = values[i];
            if (value == null) {
                out[i] = Truth.UNKNOWN;
            } else {
                int difference = value.hashCode() ^ hash;
                alike[count] = i;
                count += ~(difference | -difference) >>> 31;
            }
        }
        byte equal = Truth.of(wanted);
        String same = constant;
        for (int at = 0; at < count; at++) {
            String value = values[alike[at]];
            if (value == same || constant.equals(value)) {
                same = value;
                out[alike[at]] = equal;
            }
        }
    }

    static void test(@Nullable String[] values, Predicate<String> test, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            String value = values[i];
            out[i] = value == null ? Truth.UNKNOWN : Truth.of(test.test(value));
        }
    }

    static void compare(
            Comparison comparison, @Nullable String[] a, @Nullable String[] b, byte[] out, int from, int to) {
        for (int i = from; i < to; i++) {
            String left = a[i];
            String right = b[i];
            out[i] = left == null || right == null ? Truth.UNKNOWN : Truth.of(comparison.holds(left.compareTo(right)));
        }
    }

    /** As numbers where both are, and as text where neither is. A number and text are unequal, in no order. */
    static void compareEither(
            Comparison comparison,
            double[] a,
            double[] b,
            @Nullable String[] textsA,
            @Nullable String[] textsB,
            byte[] out,
            int from,
            int to) {
        for (int i = from; i < to; i++) {
            String left = textsA[i];
            String right = textsB[i];
            if (left == null || right == null) {
                out[i] = Truth.UNKNOWN;
            } else if (Double.isNaN(a[i]) != Double.isNaN(b[i])) {
                out[i] = comparison.ordered() ? Truth.UNKNOWN : Truth.of(comparison == Comparison.UNEQUAL);
            } else {
                int outcome = a[i] < b[i] ? -1 : a[i] > b[i] ? 1 : Math.abs(a[i]) < INEXACT ? 0 : left.compareTo(right);
                out[i] = Truth.of(comparison.holds(outcome));
            }
        }
    }
}
