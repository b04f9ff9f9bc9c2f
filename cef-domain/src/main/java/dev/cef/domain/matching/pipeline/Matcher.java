package dev.cef.domain.matching.pipeline;

import dev.cef.domain.matching.automaton.MoveTable;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;

/** The first part of the engine's step: it finds the matches. It owns each key's progress, and the bytes of that. */
public interface Matcher {
    /** The event completed a match. */
    int MATCH = MoveTable.MATCH;

    /** A match may follow this event without another: on {@code $}, or at a time-out. */
    int MATCH_AT_END = MoveTable.MATCH_AT_END;

    /** Moves each row's key on by that event. Gives the flags above, by row; the other bits mean nothing to a caller. */
    int[] match(Pipeline pipeline, int from, int to);

    /** Whether the end of this episode, at this time, completes a match. */
    boolean matchesAtEnd(Episodes episodes, int slot, long time);

    /** The fewest steps to a match at this time; {@code Integer.MAX_VALUE} if none can come. A table gives 0 just after one. */
    int distance(Episodes episodes, int slot, long now);

    /** The state of the pattern's automaton; 0 where it has none. */
    int state(Episodes episodes, int slot);

    /** Writes a key's progress in a form that depends on the pattern alone, and on no model. */
    void write(Episodes episodes, int slot, Packer out);

    /** Reads what {@link #write} wrote into a fresh slot. */
    void read(Episodes episodes, int slot, Unpacker in);

    /** How many cells of each slot it needs besides the state. They follow those of {@link Episodes}. */
    default int cells() {
        return 0;
    }

    /**
     * Tells how a key stands at this time, after its event of this index.
     *
     * @param row its latest event, which this matcher has just taken; -1 if the batch in hand does not hold that
     */
    void describe(Pipeline pipeline, int slot, int row, long index, long time, Progress into);
}
