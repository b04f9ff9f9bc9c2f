package dev.cef.domain.learning.features;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import java.util.List;
/**
 * A number with its recent changes, means and spread.
 *
 * @param bounds the constants that the pattern compares it with
 */
record NumberSeries(String name, long fingerprint, List<Double> bounds) implements Series {
private static final int RING = 16;

/** The cells: how many events, and how many with a value; three values and a sum; and the ring of the latest. */
private static final int EVENTS = 0;

private static final int KNOWN = 1;
private static final int FIRST = 2;
private static final int LAST = 3;
private static final int SUM = 4;
private static final int SLOW = 5;
private static final int MID = 6;
private static final int VALUES = 7;

private static final List<String> FORMS = List.of("#", "prev(#)", "last(#)", "# - prev(#)", "# - prev(#, 4)", "# - prev(#, 15)", "avg(#, 4)", "avg(#, 16)", "# - avg(#, 16)", "avg(#, 4) - avg(#, 16)",
"stddev(#, 16)", "lowest(#, 16)", "highest(#, 16)", "# - lowest(#, 16)", "highest(#, 16) - #", "rank(#)", "avg(#)", "# - avg(#)", "avg(#, 4) - first(#)", "slow(#)", "offslow(#)", "mid(#)", "prev(#) - prev(#, 2)", "lowest(#, 4)", "highest(#, 4)");

@Override
public int cells() {
return VALUES + RING;
}

@Override
public List<FeatureName> names() {
return Stream.concat(FORMS.stream(), bounds.stream().flatMap(bound -> Stream.of("cross1(#, " + bound + ")", "cross4(#, " + bound + ")"))).map(form -> FeatureName.of(form.replace("#", name))).toList();
}

@Override
public void add(long[] state, int at, double number, @Nullable String text, long time) {
boolean known = Double.isFinite(number);
Series.set(state, at + VALUES + (int) (state[at + EVENTS]++ & (RING - 1)), known ? number : Double.NaN);
if (known) {
if (state[at + KNOWN]++ == 0) {
Series.set(state, at + FIRST, number);
}
Series.set(state, at + LAST, number);
Series.set(state, at + SUM, Series.number(state, at + SUM) + number);
Series.set(state, at + SLOW, Series.number(state, at + SLOW) + (number - Series.number(state, at + SLOW)) / Math.min(32, state[at + KNOWN]));
Series.set(state, at + MID, Series.number(state, at + MID) + (number - Series.number(state, at + MID)) / Math.min(5, state[at + KNOWN]));
}
}

@Override
public void write(long[] state, int at, long time, double[] out, int first) {
boolean any = state[at + KNOWN] > 0;
double last = any ? Series.number(state, at + LAST) : Double.NaN;
double now = back(state, at, 0);
double count = 0;
double sum = 0;
double squares = 0;
double below = 0;
double low = Double.POSITIVE_INFINITY;
double high = Double.NEGATIVE_INFINITY;
double recent = Double.NaN;
double low4 = 0;
double high4 = 0;
for (int back = 0; back < RING; back++) {
double value = back(state, at, back);
if (!Double.isNaN(value)) {
count++;
sum += value - last;
squares += (value - last) * (value - last);
below += value < last ? 1 : value == last ? 0.5 : 0;
low = value < low ? value : low;
high = value > high ? value : high;
}
if (back == 3) {
recent = last + sum / count;
low4 = low;
high4 = high;
}
}
double mean = last + sum / count;
double whole = Series.number(state, at + SUM) / state[at + KNOWN];
int to = first;
out[to++] = now;
out[to++] = back(state, at, 1);
out[to++] = last;
out[to++] = now - back(state, at, 1);
out[to++] = now - back(state, at, 4);
out[to++] = now - back(state, at, 15);
out[to++] = recent;
out[to++] = mean;
out[to++] = now - mean;
out[to++] = recent - mean;
out[to++] = Math.sqrt(Math.max(0, squares - sum * sum / count) / (count - 1));
out[to++] = low;
out[to++] = high;
out[to++] = now - low;
out[to++] = high - now;
out[to++] = below / count;
out[to++] = whole;
out[to++] = now - whole;
out[to++] = recent - Series.number(state, at + FIRST);
out[to++] = any ? Series.number(state, at + SLOW) : Double.NaN;
out[to++] = recent - Series.number(state, at + SLOW);
out[to++] = any ? Series.number(state, at + MID) : Double.NaN;
out[to++] = back(state, at, 1) - back(state, at, 2);
out[to++] = low4;
out[to++] = high4;
for (int bound = 0; bound < bounds.size(); bound++) {
out[to++] = (now - back(state, at, 1)) / (bounds.get(bound) - now);
out[to++] = (now - back(state, at, 4)) / (bounds.get(bound) - now);
}
}

private static double back(long[] state, int at, int back) {
long event = state[at + EVENTS] - 1 - back;
return event < 0 ? Double.NaN : Series.number(state, at + VALUES + (int) (event & (RING - 1)));
}
}
