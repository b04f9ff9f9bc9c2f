package dev.cef.domain.learning.boosted;

import dev.cef.domain.packed.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One feature's rows in bins of about equal share. Bin 0 is for missing values.
 *
 * @param starts each bin's lowest key
 */
record BinnedFeature(int feature, int[] starts, byte[] bins, boolean unordered, boolean hasMissing) {
    static final int MOST_BINS = 64;
    private static final int MOST_SORTED = 20_000;

    static BinnedFeature of(int feature, int[] keys, boolean unordered) {
        int stride = 1 + keys.length / MOST_SORTED;
        int[] sorted = IntStream.range(0, (keys.length + stride - 1) / stride)
                .map(at -> keys[at * stride])
                .filter(key -> key != Keys.MISSING)
                .sorted()
                .toArray();
        IntList starts = new IntList();
        starts.add(Keys.MISSING);
        starts.add(Keys.MISSING + 1);
        int distinct = (int) IntStream.range(1, sorted.length)
                        .filter(at -> sorted[at] != sorted[at - 1])
                        .count()
                + 1;
        int begun = 0;
        for (int at = 1; at < sorted.length && starts.size() < MOST_BINS; at++) {
            // A common value fills its bin, and the others share the bins that are left.
            if (sorted[at] != sorted[at - 1]
                    && (distinct < MOST_BINS
                            || (long) (at - begun) * (MOST_BINS + 1 - starts.size()) >= sorted.length - begun)) {
                starts.add(Math.max(
                        sorted[at - 1] + 1,
                        Keys.of(((double) Keys.value(sorted[at - 1]) + Keys.value(sorted[at])) / 2)));
                begun = at;
            }
        }
        int[] padded = Arrays.copyOf(starts.toArray(), MOST_BINS);
        Arrays.fill(padded, starts.size(), MOST_BINS, Keys.HIGHEST + 1);
        byte[] bins = new byte[keys.length];
        boolean hasMissing = false;
        for (int row = 0; row < keys.length; row++) {
            int bin = 0;
            for (int step = MOST_BINS / 2; step > 0; step /= 2) {
                bin += step & ((padded[bin + step] - 1 - keys[row]) >> 31);
            }
            bins[row] = (byte) bin;
            hasMissing |= bin == 0;
        }
        return new BinnedFeature(feature, starts.toArray(), bins, unordered, hasMissing);
    }

    int size() {
        return starts.length;
    }

    /** Whether any question can part its rows. */
    boolean varies() {
        return size() > 2 || (hasMissing && IntStream.range(0, bins.length).anyMatch(row -> bins[row] != 0));
    }

    int highestKey(int bin) {
        return bin + 1 == size() ? Keys.HIGHEST : starts[bin + 1] - 1;
    }
}
