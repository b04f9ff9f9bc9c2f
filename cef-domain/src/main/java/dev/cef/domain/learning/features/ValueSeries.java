package dev.cef.domain.learning.features;

import dev.cef.domain.language.syntax.ConditionParser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How often a text has had one of its common values, and how many events ago. */
record ValueSeries(String field, String value, long fingerprint) implements Series {
    @Override
    public int cells() {
        return 2;
    }

    @Override
    public List<FeatureName> names() {
        String condition = field + " = " + ConditionParser.literal(value);
        return List.of(FeatureName.of("count(" + condition + ")"), FeatureName.of("events since " + condition));
    }

    @Override
    public void add(long[] state, int at, double number, @Nullable String text, long time) {
        boolean holds = text != null && text.hashCode() == value.hashCode() && text.equals(value);
        state[at] += holds ? 1 : 0;
        state[at + 1] = holds ? 0 : state[at + 1] + 1;
    }

    @Override
    public void write(long[] state, int at, long time, double[] out, int first) {
        out[first] = (double) state[at];
        out[first + 1] = state[at] == 0 ? Double.NaN : (double) state[at + 1];
    }
}
