package dev.cef.domain.learning.adapt;

import org.jspecify.annotations.Nullable;

/** The steps of one finished epoch. It is not thread-safe: only one comparison at a time uses it. */
final class Epoch {
    /** Counts are kept for later comparisons if they take no more memory than the steps. */
    private static final int STEPS_PER_WINDOW = 8;

    private final long[] steps;
    private final long mask;
    private @Nullable WindowCounts cached;

    Epoch(long[] steps, long mask) {
        this.steps = steps;
        this.mask = mask;
    }

    long[] steps() {
        return steps;
    }

    void addTo(WindowCounts counts) {
        for (long step : steps) {
            counts.add(step & mask, 1);
        }
    }

    /** The caller must not change the result, which may be shared. */
    WindowCounts counts() {
        if (cached != null) {
            return cached;
        }
        WindowCounts counts = new WindowCounts();
        addTo(counts);
        cached = counts.size() <= steps.length / STEPS_PER_WINDOW ? counts : null;
        return counts;
    }
}
