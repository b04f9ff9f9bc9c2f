package dev.cef.domain.learning.adapt;

import org.jspecify.annotations.Nullable;

/** The windows of one epoch that is over. Contests use it one after the other, never at once. */
final class Epoch {
    /** Counts are kept for later contests if they take no more memory than the steps. */
    private static final int STEPS_PER_WINDOW = 8;

    private final long[] steps;
    private final long mask;
    private @Nullable WindowCounts kept;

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

    /** Not to be changed. */
    WindowCounts counts() {
        if (kept != null) {
            return kept;
        }
        WindowCounts counts = new WindowCounts();
        addTo(counts);
        kept = counts.size() <= steps.length / STEPS_PER_WINDOW ? counts : null;
        return counts;
    }
}
