package dev.cef.domain.engine;

import dev.cef.domain.matching.pattern.Ending;
import dev.cef.domain.matching.pipeline.Episodes;

/**
 * When a silent key is next forecast: at each multiple of {@code every} after its latest event. A cell of the slot holds
 * 1 more than the silence at the latest such forecast.
 *
 * @param every in nanoseconds; 0 for never
 * @param thinned whether ever more moments of a long silence are passed over. Training and evaluation do so, since they
 *     keep every moment, and a key that never returns has no end of them.
 */
record SilenceSchedule(long every, boolean thinned, int cell) {
    /** A thinned silence keeps its first moments, and then about so many in each doubling. */
    private static final int KEPT = 16;

    int cells() {
        return every == 0 ? 0 : 1;
    }

    /** In nanoseconds. */
    long silence(Episodes episodes, int slot) {
        return every == 0 ? 0 : episodes.cells().get(slot, cell) - 1;
    }

    void setSilence(Episodes episodes, int slot, long silence) {
        if (every > 0) {
            episodes.cells().set(slot, cell, silence + 1);
        }
    }

    /** For a key whose latest event has this time. */
    long next(Episodes episodes, int slot, long latest) {
        if (every == 0) {
            return Ending.NEVER;
        }
        long passed = silence(episodes, slot) / every;
        long step = thinned ? Math.max(1, passed / KEPT) : 1;
        return passed + step > Long.MAX_VALUE / every ? Ending.NEVER : Ending.after(latest, (passed + step) * every);
    }
}
