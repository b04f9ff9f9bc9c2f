package dev.cef.domain.matching.pipeline;

import dev.cef.domain.matching.pattern.Ending;

/** The last step of a {@link Pipeline}: what is done with events once their conditions are known. */
public interface Stepper {
    /** Takes rows whose slots, indexes and terms are ready. No episode ends among them but at the last. A stepper
     * that marks a row as over a limit takes no row after it. */
    void step(Pipeline pipeline, int from, int to);

    /**
     * An episode with at least one event has ended, and its slot is about to be emptied.
     *
     * @param closed whether its last event met {@code until}
     */
    default void end(Pipeline pipeline, int slot, long time, boolean closed) {}

    /** The batch's rows are about to be replaced, or a fault to be reported. A stepper that holds results back gives them now. */
    default void flush(Pipeline pipeline) {}

    /** The stream's time has passed the moment that it set in {@link Episodes#wakes}. It must set a later one, or none. */
    default void wake(Pipeline pipeline, int slot, long time) {}

    /** The least time from an event to a wake-up that it can set for that event's key. */
    default long wakeDelay() {
        return Ending.NEVER;
    }

    /** A chance to give back what has run out in about so many slots. It must change no result. */
    default void reclaim(Pipeline pipeline, int slots) {}

    /** How many cells of each slot it needs besides the state. They follow those of {@link Episodes}. */
    default int cells() {
        return 0;
    }
}
