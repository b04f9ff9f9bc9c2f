package dev.cef.domain.matching.episode;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.function.Supplier;

/** A part of one episode's state that is an object, since it has no fixed size or shape. */
public interface KeyState {
    void write(Packer out);

    /** Reads what {@link #write} wrote into one that is fresh. */
    void read(Unpacker in);

    /**
     * Whoever keeps such a state in each slot.
     *
     * @param fingerprint equal for two owners whose states mean the same
     * @param index its place among the slot's objects
     */
    record Owner(long fingerprint, int index, Supplier<KeyState> fresh) {}
}
