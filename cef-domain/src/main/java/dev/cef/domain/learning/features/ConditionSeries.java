package dev.cef.domain.learning.features;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A condition with its recent history. What is unknown does not hold. */
record ConditionSeries(String name, long fingerprint, boolean timed) implements Series {
    /** The cells: how many events; the latest 64 outcomes as bits; how often it held; when it last changed, and held. */
    private static final int EVENTS = 0;

    private static final int BITS = 1;
    private static final int HELD = 2;
    private static final int CHANGED = 3;
    private static final int HELD_AT = 4;
    private static final int LAGS = 4;

    @Override
    public int cells() {
        return HELD_AT + 1;
    }

    @Override
    public List<FeatureName> names() {
        return Stream.concat(
                        Stream.of("#", "prev(#)", "prev(#, 2)", "prev(#, 3)")
                                .map(form -> new FeatureName(form.replace("#", name), FeatureName.FLAG)),
                        Stream.of(
                                        "events since # changed",
                                        "count(#, 16)",
                                        "count(#, 64)",
                                        "count(#)",
                                        "count(#) / count(true)",
                                        "since(#)")
                                .map(form -> FeatureName.of(form.replace("#", name))))
                .toList();
    }

    @Override
    public void add(long[] state, int at, double number, @Nullable String text, long time) {
        long holds = number == 1 ? 1 : 0;
        state[at + CHANGED] = holds == (state[at + BITS] & 1) ? state[at + CHANGED] : state[at + EVENTS];
        state[at + EVENTS]++;
        state[at + BITS] = state[at + BITS] << 1 | holds;
        state[at + HELD] += holds;
        state[at + HELD_AT] = holds == 1 ? time : state[at + HELD_AT];
    }

    @Override
    public void write(long[] state, int at, long time, double[] out, int first) {
        long events = state[at + EVENTS];
        for (int lag = 0; lag < LAGS; lag++) {
            out[first + lag] = lag < events ? state[at + BITS] >>> lag & 1 : Double.NaN;
        }
        int to = first + LAGS;
        out[to++] = (double) (events - state[at + CHANGED]);
        out[to++] = Long.bitCount(state[at + BITS] & 0xFFFF);
        out[to++] = Long.bitCount(state[at + BITS]);
        out[to++] = (double) state[at + HELD];
        out[to++] = (double) state[at + HELD] / (double) events;
        out[to] = timed && state[at + HELD] > 0 ? Series.seconds(state[at + HELD_AT], time) : Double.NaN;
    }
}
