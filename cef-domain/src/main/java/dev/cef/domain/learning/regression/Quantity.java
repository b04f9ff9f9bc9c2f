package dev.cef.domain.learning.regression;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ConditionParser;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A value of each event, reduced to a few bins that a tree can split on. Bin 0 is "missing".
 *
 * @param expression as a condition must spell it
 * @param marks for a number the cuts, bin i + 2 starting at cut i; for text the value of each bin from 2 on
 */
public record Quantity(String expression, boolean ordered, List<String> marks, byte[] bins) {
    private static final int MOST_CUTS = 120;
    private static final int MOST_VALUES = 60;

    /** Values that differ by a smaller share are one, as 0.3 - 0.2 and 0.2 - 0.1 are. */
    private static final double ROUNDING = 1e-9;

    /** Cut at its quantiles, with as few digits as give the same bins. */
    public static Quantity ofNumbers(String expression, double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        // An outlier must not set the scale.
        int tail = sorted.length / 100;
        double scale = sorted.length == 0 ? 0 : magnitude(sorted[tail], sorted[sorted.length - 1 - tail]);
        int[] rises = IntStream.range(1, sorted.length)
                .filter(i -> rises(sorted[i - 1], sorted[i], scale))
                .toArray();
        int[] chosen = rises.length <= MOST_CUTS
                ? rises
                : IntStream.rangeClosed(1, MOST_CUTS)
                        .map(i -> {
                            int found = Arrays.binarySearch(rises, (int) ((long) i * sorted.length / (MOST_CUTS + 1)));
                            return rises[Math.min(rises.length - 1, found >= 0 ? found : -found - 1)];
                        })
                        .distinct()
                        .toArray();
        double[] cuts = Arrays.stream(chosen)
                .mapToDouble(i -> cut(sorted[i - 1], sorted[i]))
                .toArray();
        byte[] bins = new byte[values.length];
        for (int row = 0; row < bins.length; row++) {
            int found = Arrays.binarySearch(cuts, values[row] + 0.0);
            bins[row] = (byte) (Double.isNaN(values[row]) ? 0 : found >= 0 ? found + 2 : -found);
        }
        return new Quantity(
                expression, true, Arrays.stream(cuts).mapToObj(Words::number).toList(), bins);
    }

    /** The commonest values get bins of their own, and the others share bin 1. */
    public static Quantity ofTexts(String expression, List<@Nullable String> values) {
        Map<String, Long> counts = new TreeMap<>();
        values.stream().filter(Objects::nonNull).forEach(value -> counts.merge(value, 1L, Long::sum));
        List<String> commonest = counts.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed())
                .limit(MOST_VALUES)
                .map(Map.Entry::getKey)
                .toList();
        byte[] bins = new byte[values.size()];
        for (int row = 0; row < bins.length; row++) {
            bins[row] = (byte) (values.get(row) == null ? 0 : commonest.indexOf(values.get(row)) + 2);
        }
        return new Quantity(expression, false, commonest, bins);
    }

    public int size() {
        return marks.size() + 2;
    }

    /** A condition that holds in just these bins, and is false in the others. A number's bins must be adjacent. */
    String condition(BitSet kept) {
        List<String> tests = new ArrayList<>();
        if (kept.nextSetBit(1) < 0) {
            return expression + " is null";
        } else if (ordered) {
            if (kept.nextSetBit(1) > 1) {
                tests.add(expression + " >= " + marks.get(kept.nextSetBit(1) - 2));
            }
            if (kept.length() < size()) {
                tests.add(expression + " < " + marks.get(kept.length() - 2));
            }
        } else {
            boolean others = kept.get(1);
            IntStream.range(2, size())
                    .filter(bin -> kept.get(bin) != others)
                    .forEach(bin -> tests.add(
                            expression + (others ? " != " : " = ") + ConditionParser.literal(marks.get(bin - 2))));
        }
        boolean sometimesMissing = IntStream.range(0, bins.length).anyMatch(row -> bins[row] == 0);
        if (sometimesMissing && kept.get(0)) {
            return tests.isEmpty() ? "true" : "(" + String.join(" and ", tests) + " or " + expression + " is null)";
        }
        if (sometimesMissing) {
            tests.add(expression + " is not null");
        }
        return tests.isEmpty() ? "true" : String.join(" and ", tests);
    }

    private static boolean rises(double low, double high, double scale) {
        return high - low > (areWhole(low, high) ? 0 : ROUNDING * Math.max(scale, magnitude(low, high)));
    }

    /** Whole numbers are exact. A cut between others keeps clear of both, since later events may round either way. */
    private static double cut(double low, double high) {
        return areWhole(low, high)
                ? Words.between(low, high)
                : Words.between(0.75 * low + 0.25 * high, 0.25 * low + 0.75 * high);
    }

    private static boolean areWhole(double a, double b) {
        return a == Math.rint(a) && b == Math.rint(b);
    }

    private static double magnitude(double a, double b) {
        return Math.max(Math.abs(a), Math.abs(b));
    }
}
