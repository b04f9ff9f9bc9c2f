package dev.cef.domain.learning.features;

import dev.cef.domain.packed.PairMap;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A text, as its place among the values that a model knows, at the latest few events. A key remembers the texts' hashes,
 * so that a model with other values can go on from them.
 */
final class CategorySeries implements Series {
    private static final List<String> FORMS = List.of("#", "prev(#)", "prev(#, 2)");
    private static final long PRESENT = 1L << Integer.SIZE;

    private final String name;
    private final long fingerprint;
    private final List<String> labels;
    private final PairMap places = new PairMap();
    private final int lags;

    CategorySeries(String name, long fingerprint, List<String> values, boolean history) {
        this.name = name;
        this.fingerprint = fingerprint;
        labels = Stream.concat(values.stream(), Stream.of("some other value")).toList();
        for (int place = 0; place < values.size(); place++) {
            places.put(0, values.get(place).hashCode(), place);
        }
        lags = history ? FORMS.size() : 1;
    }

    @Override
    public int cells() {
        return FORMS.size();
    }

    @Override
    public long fingerprint() {
        return fingerprint;
    }

    @Override
    public List<FeatureName> names() {
        return FORMS.stream()
                .limit(lags)
                .map(form -> new FeatureName(form.replace("#", name), labels))
                .toList();
    }

    @Override
    public void add(long[] state, int at, double number, @Nullable String text, long time) {
        state[at + 2] = state[at + 1];
        state[at + 1] = state[at];
        state[at] = text == null ? 0 : PRESENT | Integer.toUnsignedLong(text.hashCode());
    }

    @Override
    public void write(long[] state, int at, long time, double[] out, int first) {
        for (int lag = 0; lag < lags; lag++) {
            int place = places.get(0, (int) state[at + lag]);
            out[first + lag] = state[at + lag] == 0 ? Double.NaN : place == PairMap.ABSENT ? labels.size() - 1 : place;
        }
    }
}
