package dev.cef.domain.matching.pipeline;

/** The last step of a {@link Pipeline}: what is done with events once their conditions are known. */
public interface Stepper {
    /** Takes rows whose slots, indexes and terms are ready. No episode ends among them but at the last. */
    void step(Pipeline pipeline, int from, int to);

    /**
     * An episode with at least one event has ended, and its slot is about to be emptied.
     *
     * @param closed whether its last event met {@code until}
     */
    default void end(Pipeline pipeline, int slot, long time, boolean closed) {}

    /** How many cells of each slot it needs besides the state. They follow those of {@link Episodes}. */
    default int cells() {
        return 0;
    }
}
