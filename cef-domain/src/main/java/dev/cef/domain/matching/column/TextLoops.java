package dev.cef.domain.matching.column;

import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.syntax.Comparison;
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
     * Strings cache their hashes, which settle nearly every unequal pair. Readers give one object for equal texts, so the
     * equal ones are known by that, and no branch depends on the answer.
     */
    @SuppressWarnings("ReferenceEquality")
    static void equal(@Nullable String[] values, String constant, boolean wanted, byte[] out, int from, int to) {
        int hash = constant.hashCode();
        int unequal = Truth.of(!wanted);
        String same = constant;
        for (int i = from; i < to; i++) {
            String value = values[i];
            if (value == null) {
                out[i] = Truth.UNKNOWN;
                continue;
            }
            int difference = value.hashCode() ^ hash;
            int equal = (~(difference | -difference) >>> 31) * Truth.TRUE;
            if ((difference | (value == same ? 1 : 0)) == 0) {
                equal = value.equals(constant) ? equal : 0;
                same = equal == 0 ? same : value;
            }
            out[i] = (byte) (equal ^ unequal);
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
