package dev.cef.domain.learning.adapt;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;

/**
 * Decides after which epochs a {@link ModelComparison} runs: after each while the model recovers from a change; else 2,
 * 4 and 8 epochs after a change was suspected, and at doubling intervals, so that a steady stream rebuilds rarely. All
 * times are counts of finished epochs.
 */
final class RebuildSchedule {
    private static final int RECOVERY_EPOCHS = 12;
    private static final int WATCH_EPOCHS = 8;
    private static final int LONGEST_INTERVAL = 256;

    private long onset;
    private long watchUntil = WATCH_EPOCHS;
    private long recoverUntil;
    private long interval = WATCH_EPOCHS;
    private long nextRoutineCheck = 2 * WATCH_EPOCHS;

    /** The epoch in which the stream may have changed. */
    long onset() {
        return onset;
    }

    boolean recovering(long now) {
        return now < recoverUntil;
    }

    /** Call when a rebuilt model has taken over by a clear lead. */
    void startRecovery(long now) {
        recoverUntil = now + RECOVERY_EPOCHS;
        watchUntil = 0;
        interval = WATCH_EPOCHS;
        nextRoutineCheck = recoverUntil + interval;
    }

    /** Whether a comparison is due. Call once at the end of each epoch. */
    boolean due(long now, boolean changeSuspected) {
        if (changeSuspected && now > watchUntil) {
            onset = now - 1;
            watchUntil = onset + WATCH_EPOCHS;
        }
        if (recovering(now)) {
            return true;
        }
        if (now <= watchUntil) {
            return now - onset >= 2 && Long.bitCount(now - onset) == 1;
        }
        if (now < nextRoutineCheck) {
            return false;
        }
        onset = now - WATCH_EPOCHS;
        interval = Math.min(LONGEST_INTERVAL, 2 * interval);
        nextRoutineCheck = now + interval;
        return true;
    }

    void write(Packer out) {
        out.count(onset).count(watchUntil).count(recoverUntil).count(interval).count(nextRoutineCheck);
    }

    void read(Unpacker in) {
        onset = in.count();
        watchUntil = in.count();
        recoverUntil = in.count();
        interval = in.count();
        nextRoutineCheck = in.count();
    }
}
