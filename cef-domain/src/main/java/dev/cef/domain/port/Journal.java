package dev.cef.domain.port;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A snapshot, and a log of the entries since. Both are opaque bytes. It is for one thread at a time. */
public interface Journal extends AutoCloseable {
    /**
     * Gives the snapshot's parts, and then the log's entries, in order. A last entry that was torn is dropped; any
     * other damage is refused with its cause. After a failed write, this must be called before the next.
     */
    void recover(Consumer<byte[]> parts, Consumer<byte[]> entries);

    /** What the latest {@link #recover} dropped, for people; null if nothing. */
    default @Nullable String dropped() {
        return null;
    }

    /** The entry may be lost until the next {@link #sync}. */
    void append(byte[] entry);

    /** Returns when all entries are on the disk. */
    void sync();

    /**
     * Begins a {@link #sync} of the entries so far, and gives the wait for the disk, which another thread may do. Until that has
     * ended, entries may be appended, and nothing else done. If it throws, a write has failed.
     */
    Runnable beginSync();

    /** Replaces the snapshot by the parts that {@code content} gives, and empties the log: all of that, or none. */
    void snapshot(Consumer<Consumer<byte[]>> content);

    /** Begins a snapshot that is written a little at a time, while entries are still appended. A {@link #recover} or another snapshot voids it. */
    default Draft draft() {
        List<byte[]> parts = new ArrayList<>();
        return new Draft() {
            @Override
            public void add(byte[] part) {
                parts.add(part);
            }

            @Override
            public void commit() {
                snapshot(parts::forEach);
            }

            @Override
            public void discard() {
                parts.clear();
            }
        };
    }

    /** A snapshot that is not yet in force. */
    interface Draft {
        /** If this fails, the journal can still be written. */
        void add(byte[] part);

        /** As {@link Journal#snapshot}, with the parts so far. They must cover every entry. */
        void commit();

        void discard();
    }

    long snapshotBytes();

    long logBytes();

    @Override
    void close();
}
