package dev.cef.domain.learning.features;

import dev.cef.domain.fault.Words;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number with its recent changes, means and spread.
 *
 * @param bounds the constants that the pattern compares it with
 */
record NumberSeries(String name, long fingerprint, List<Double> bounds) implements Series {
    private static final int LATEST = 16;

    /** So many values are taken together, so that the processor need not wait for each sum before the next. */
    private static final int BLOCK = 4;

    /** The cells: how many events had a value; the last value and the sum; and the latest values, missing or not. */
    private static final int KNOWN = 0;

    private static final int LAST = 1;
    private static final int SUM = 2;
    private static final int VALUES = 3;

    /** Those cells hold each value's bits less these, so that a cell of 0 reads as missing. */
    private static final long NAN = Double.doubleToRawLongBits(Double.NaN);

    private static final List<String> FORMS = List.of(
            "#",
            "prev(#)",
            "last(#)",
            "# - prev(#)",
            "# - prev(#, 4)",
            "avg(#, 4)",
            "avg(#, 8)",
            "avg(#, 16)",
            "avg(#)",
            "# - avg(#, 16)",
            "# - avg(#)",
            "avg(#, 4) - avg(#, 16)",
            "avg(#, 4) - avg(#)",
            "stddev(#, 16)",
            "lowest(#, 16)",
            "highest(#, 16)");

    /** How much of the way to a bound the latest changes have gone. */
    private static final List<String> APPROACHES = List.of("(# - prev(#)) / (%s - #)", "(# - prev(#, 4)) / (%s - #)");

    @Override
    public int cells() {
        return VALUES + LATEST;
    }

    @Override
    public List<FeatureName> names() {
        return Stream.concat(
                        FORMS.stream(),
                        bounds.stream()
                                .flatMap(bound -> APPROACHES.stream().map(form -> form.formatted(Words.number(bound)))))
                .map(form -> FeatureName.of(form.replace("#", name)))
                .toList();
    }

    /** The latest value comes first. Moving the others up is one block copy, and spares every reader the arithmetic of a ring. */
    @Override
    public void add(long[] state, int at, double number, @Nullable String text, long time) {
        boolean known = Double.isFinite(number);
        System.arraycopy(state, at + VALUES, state, at + VALUES + 1, LATEST - 1);
        state[at + VALUES] = known ? Double.doubleToRawLongBits(number) ^ NAN : 0;

        if (known) {
            state[at + KNOWN]++;
            Series.set(state, at + LAST, number);
            Series.set(state, at + SUM, Series.number(state, at + SUM) + number);
        }
    }

    /** Sums are of the differences from the last value, which keeps the spread of large numbers from rounding away. */
    @Override
    public void write(long[] state, int at, long time, double[] out, int first) {
        double last = state[at + KNOWN] > 0 ? Series.number(state, at + LAST) : Double.NaN;
        int count = 0;
        double sum = 0;
        double squares = 0;
        double low = 0;
        double high = 0;
        double ofFour = Double.NaN;
        double ofEight = Double.NaN;
        for (int block = 0; block < LATEST; block += BLOCK) {
            // A missing value stands in as the last one, which is among the latest if any is.
            double a = apart(state[at + VALUES + block], last);
            double b = apart(state[at + VALUES + block + 1], last);
            double c = apart(state[at + VALUES + block + 2], last);
            double d = apart(state[at + VALUES + block + 3], last);
            for (int back = block; back < block + BLOCK; back++) {
                count += Long.signum(state[at + VALUES + back]) & 1;
            }
            sum += (a + b) + (c + d);
            squares += (a * a + b * b) + (c * c + d * d);
            low = Math.min(low, Math.min(Math.min(a, b), Math.min(c, d)));
            high = Math.max(high, Math.max(Math.max(a, b), Math.max(c, d)));
            if (block == 0) {
                ofFour = last + sum / count;
            } else if (block == BLOCK) {
                ofEight = last + sum / count;
            }
        }
        double now = back(state, at, 0);
        double change = now - back(state, at, 1);
        double longChange = now - back(state, at, 4);
        double mean = last + sum / count;
        double whole = Series.number(state, at + SUM) / (double) state[at + KNOWN];
        int to = first;
        out[to++] = now;
        out[to++] = back(state, at, 1);
        out[to++] = last;
        out[to++] = change;
        out[to++] = longChange;
        out[to++] = ofFour;
        out[to++] = ofEight;
        out[to++] = mean;
        out[to++] = whole;
        out[to++] = now - mean;
        out[to++] = now - whole;
        out[to++] = ofFour - mean;
        out[to++] = ofFour - whole;
        out[to++] = Math.sqrt(Math.max(0, squares - sum * (mean - last)) / (count - 1));
        out[to++] = count == 0 ? Double.NaN : last + low;
        out[to++] = count == 0 ? Double.NaN : last + high;
        for (int bound = 0; bound < bounds.size(); bound++) {
            out[to++] = change / (bounds.get(bound) - now);
            out[to++] = longChange / (bounds.get(bound) - now);
        }
    }

    private static double apart(long cell, double last) {
        return cell == 0 ? 0 : Double.longBitsToDouble(cell ^ NAN) - last;
    }

    private static double back(long[] state, int at, int back) {
        return Double.longBitsToDouble(state[at + VALUES + back] ^ NAN);
    }
}
