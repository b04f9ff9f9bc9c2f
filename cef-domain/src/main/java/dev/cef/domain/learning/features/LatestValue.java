package dev.cef.domain.learning.features;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A value as it is, with no history. */
record LatestValue(FeatureName name, long fingerprint) implements Series {
    @Override
    public int cells() {
        return 2;
    }

    @Override
    public List<FeatureName> names() {
        return List.of(name);
    }

    @Override
    public void add(long[] state, int at, double number, @Nullable String text, long time) {
        state[at] = 1;
        Series.set(state, at + 1, number);
    }

    @Override
    public void write(long[] state, int at, long time, double[] out, int first) {
        out[first] = state[at] == 0 ? Double.NaN : Series.number(state, at + 1);
    }
}
