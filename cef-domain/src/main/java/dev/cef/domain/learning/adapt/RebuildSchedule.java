package dev.cef.domain.learning.adapt;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;

/**
 * When contests are held, in epochs: at each while the model recovers from a change; else 2, 4 and 8 after the gate has
 * fired, and at doubling distances, so that a steady stream rebuilds rarely.
 */
final class RebuildSchedule {
    private static final int RECOVERY = 12;
    private static final int WATCH = 8;
    private static final int LONGEST_PAUSE = 256;

    private long onset;
    private long watchUntil = WATCH;
    private long recoverUntil;
    private long pause = WATCH;
    private long routine = 2 * WATCH;

    /** The epoch in which the stream may have changed. */
    long onset() {
        return onset;
    }

    boolean recovering(long now) {
        return now < recoverUntil;
    }

    /** A rebuilt model has taken over by a clear lead. */
    void recover(long now) {
        recoverUntil = now + RECOVERY;
        watchUntil = 0;
        pause = WATCH;
        routine = recoverUntil + pause;
    }

    /** Whether a contest is due, now that there have been so many epochs. */
    boolean due(long now, boolean fired) {
        if (fired && now > watchUntil) {
            onset = now - 1;
            watchUntil = onset + WATCH;
        }
        if (recovering(now)) {
            return true;
        }
        if (now <= watchUntil) {
            return now - onset >= 2 && Long.bitCount(now - onset) == 1;
        }
        if (now < routine) {
            return false;
        }
        onset = now - WATCH;
        pause = Math.min(LONGEST_PAUSE, 2 * pause);
        routine = now + pause;
        return true;
    }

    void write(Packer out) {
        out.count(onset).count(watchUntil).count(recoverUntil).count(pause).count(routine);
    }

    void read(Unpacker in) {
        onset = in.count();
        watchUntil = in.count();
        recoverUntil = in.count();
        pause = in.count();
        routine = in.count();
    }
}
