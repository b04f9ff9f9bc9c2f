package dev.cef.runtime.deployment;

import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.ByteString;
import com.google.protobuf.CodedOutputStream;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.Journal;
import dev.cef.runtime.CallException;
import dev.cef.runtime.ServerLog;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.stored.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a deployment's state in the heap in step with its journal on the disk. The state is always what the snapshot
 * and the log would give. Whenever that is in doubt, as after a failed write, the state is thrown away, and is built
 * again from the journal when it is next asked for.
 */
final class JournaledState {
    private final Journal journal;
    private final Planner planner;
    private final ServiceLimits limits;
    private @Nullable DeploymentState state;
    private @Nullable DeploymentPlan plan;
    private boolean unsynced;

    /** After a snapshot has failed, the next waits until the log is longer than this. */
    private long retryAfter;

    /** The snapshot that is under way, what to do just before it is put in force, and who waits for that. */
    private record Slicing(SlicedSnapshot snapshot, Runnable beforeCommit, CompletableFuture<Boolean> done) {}

    private @Nullable Slicing slicing;

    JournaledState(Journal journal, Planner planner, ServiceLimits limits) {
        this.journal = journal;
        this.planner = planner;
        this.limits = limits;
    }

    /** Throws the cause as it is. */
    DeploymentState load() {
        cancelSlicing();
        DeploymentState loaded = StateRecovery.of(journal, planner, limits, plan);
        // The log may end in entries that were never synced, and their results are about to be shown.
        journal.sync();
        adopt(loaded);
        String title = loaded.run.plan.title();
        ServerLog.note("brought back " + title + ", with " + Words.count(loaded.run.engine.liveKeys(), "open episode"));
        String dropped = journal.dropped();
        if (dropped != null) {
            ServerLog.warn(title + ": " + dropped);
        }
        return loaded;
    }

    DeploymentState state() {
        try {
            return state == null ? load() : state;
        } catch (PluginException e) {
            throw e;
        } catch (RuntimeException e) {
            throw CallException.storage(e);
        }
    }

    /** For a state that an entry has left half changed. It must be followed by {@link #sync}. */
    void discard() {
        state = null;
    }

    /** The entry's request, if it has one, is written as the bytes that it came as. */
    void append(Entry entry, ByteString request) {
        write(() -> journal.append(entry.hasRequest() ? encode(entry, request) : entry.toByteArray()));
        unsynced = true;
    }

    void sync() {
        if (unsynced) {
            write(journal::sync);
            unsynced = false;
        }
    }

    /** See {@link Journal#beginSync}. {@link #endSync} must follow. */
    Runnable beginSync() {
        unsynced = false;
        try {
            return journal.beginSync();
        } catch (RuntimeException | Error e) {
            throw failedWrite(e);
        }
    }

    /** Waits for the thread that took over from {@link #beginSync}, and fails if that has. */
    void endSync(CompletableFuture<?> done) {
        try {
            done.join();
        } catch (CompletionException e) {
            throw failedWrite(requireNonNullElse(e.getCause(), e));
        }
    }

    /** Goes on with this state once it is on the disk. */
    void replace(DeploymentState next) {
        cancelSlicing();
        sync();
        write(() -> journal.snapshot(out -> SnapshotWriter.write(next, out)));
        retryAfter = 0;
        adopt(next);
    }

    /**
     * As {@link #replace}, with the running state's episodes, which calls of {@link #compact} copy in slices. Null, with
     * nothing done, where slices do not serve. It completes with false if it was given up.
     */
    @Nullable
    CompletableFuture<Boolean> replaceInSlices(DeploymentState next, Consumer<String> takeOver, Runnable beforeCommit) {
        cancelSlicing();
        SlicedSnapshot snapshot = SlicedSnapshot.begin(state(), next, takeOver, journal);
        slicing = snapshot == null ? null : new Slicing(snapshot, beforeCommit, new CompletableFuture<>());
        return slicing == null ? null : slicing.done();
    }

    /** Whether {@link #compact} has more to do at once. */
    boolean isSlicing() {
        return slicing != null;
    }

    void cancelSlicing() {
        Slicing given = slicing;
        slicing = null;
        if (given != null) {
            given.snapshot().discard();
            given.done().complete(false);
        }
    }

    private void goOn(Slicing work) {
        try {
            if (!work.snapshot().copySlice()) {
                return;
            }
            work.snapshot().copyRest();
            work.beforeCommit().run();
            sync();
        } catch (RuntimeException | Error e) {
            cancelSlicing();
            throw e;
        }
        slicing = null;
        try {
            write(work.snapshot()::commit);
            retryAfter = 0;
            adopt(work.snapshot().to);
        } finally {
            work.done().complete(state != null);
        }
    }

    /** Takes a snapshot if the log has grown long. Its cost is so at most half of that of writing the log. */
    void compact() {
        long length = journal.logBytes();
        if (slicing != null) {
            goOn(slicing);
        } else if (length
                > Math.max(retryAfter, Math.max(limits.get(ServiceLimit.LOG_BYTES), 2 * journal.snapshotBytes()))) {
            retryAfter = length + length / 4;
            if (replaceInSlices(state(), key -> {}, () -> {}) == null) {
                replace(state());
            }
        }
    }

    /** Leaves no log where it can, so that the next start is quick and replays nothing through changed plugins. */
    void compactForStop() {
        if (state != null && journal.logBytes() > 0) {
            replace(state);
        }
    }

    void close() {
        state = null;
        journal.close();
    }

    /** A message's fields may come in any order, and one that is a message is framed as bytes are. */
    private static byte[] encode(Entry entry, ByteString request) {
        Entry rest = entry.toBuilder().clearRequest().build();
        int size = rest.getSerializedSize() + CodedOutputStream.computeBytesSize(Entry.REQUEST_FIELD_NUMBER, request);
        byte[] bytes = new byte[size];
        CodedOutputStream out = CodedOutputStream.newInstance(bytes);
        try {
            rest.writeTo(out);
            out.writeBytes(Entry.REQUEST_FIELD_NUMBER, request);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes;
    }

    private void adopt(DeploymentState next) {
        state = next;
        plan = next.run.plan;
    }

    private void write(Runnable writing) {
        try {
            writing.run();
        } catch (RuntimeException | Error e) {
            throw failedWrite(e);
        }
    }

    private CallException failedWrite(Throwable cause) {
        state = null;
        unsynced = false;
        return cause instanceof OutOfMemoryError ? CallException.from(cause) : CallException.storage(cause);
    }
}
