package dev.cef.runtime.deployment;

import dev.cef.domain.engine.EpisodeScan;
import dev.cef.domain.port.Journal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A large snapshot, or a swap with its snapshot, made between requests so that the deployment never stops for long.
 *
 * <p>Each slice copies a few episodes. Further passes copy those that events have changed since, until few are left. The
 * last of them and all else are then written at once, so the snapshot is that of its end. Until then the old snapshot and
 * log are in force, and the old model answers.
 */
final class SlicedSnapshot {
    /** Fewer episodes are written at once. */
    static final int LEAST_KEYS = 50_000;

    private static final int SLICE = 8192;
    private static final int MOST_PASSES = 5;

    private final DeploymentState from;

    /** The same state, unless this is a swap. */
    final DeploymentState to;

    /** Gives {@link #to} a key's episode; it does nothing unless this is a swap. */
    private final Consumer<String> takeOver;

    private final EpisodeScan scan;
    private final Journal.Draft draft;
    private final SnapshotWriter writer;
    private int passes;
    private int slices;

    private SlicedSnapshot(
            DeploymentState from,
            DeploymentState to,
            Consumer<String> takeOver,
            EpisodeScan scan,
            Journal.Draft draft) {
        this.takeOver = takeOver;
        this.from = from;
        this.to = to;
        this.scan = scan;
        this.draft = draft;
        writer = new SnapshotWriter(draft::add);
    }

    /** Null where it is to be done at once. */
    static @Nullable SlicedSnapshot begin(
            DeploymentState from, DeploymentState to, Consumer<String> takeOver, Journal journal) {
        EpisodeScan scan = from.run.engine.scan();
        if (scan == null || to.run.engine.adaptation() != null || from.run.engine.liveKeys() < LEAST_KEYS) {
            return null;
        }
        return new SlicedSnapshot(from, to, takeOver, scan, journal.draft());
    }

    /** Copies one slice. True once so little is left that {@link #copyRest} may follow. */
    boolean copySlice() {
        if (passes == 0 && slices == 0) {
            to.run.engine.resumeAt(from.run.engine.time());
            writer.writeHead(to);
        }
        slices++;
        if (!scan.next(SLICE, this::copy)) {
            return false;
        }
        boolean few = slices <= 2;
        slices = 0;
        return ++passes == MOST_PASSES || few;
    }

    void copyRest() {
        scan.next(Integer.MAX_VALUE, this::copy);
        to.run.engine.resumeAt(from.run.engine.time());
    }

    void commit() {
        try {
            writer.writeHead(to);
            writer.writeRest(to);
        } catch (RuntimeException | Error e) {
            draft.discard();
            throw e;
        }
        draft.commit();
    }

    void discard() {
        draft.discard();
    }

    private void copy(String key) {
        takeOver.accept(key);
        writer.writeEpisode(to.run, key);
    }
}
