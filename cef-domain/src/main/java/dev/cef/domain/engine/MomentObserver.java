package dev.cef.domain.engine;

import dev.cef.domain.learning.features.KeyMoment;
import dev.cef.domain.matching.pipeline.Episodes;

/**
 * Sees each moment at which a key is forecast, right after the matcher, and each match that comes without an event.
 * Boosted trees gather their features so, both in training and live.
 */
public interface MomentObserver {
    void observe(KeyMoment at);

    /** A time-out has completed a match. */
    default void timedOut(Episodes episodes, int slot, long time) {}

    default void ended(Episodes episodes, int slot, long time, boolean matched) {}

    /** How many of a {@link Progress}'s margins it reads. */
    default int margins() {
        return 0;
    }
}
