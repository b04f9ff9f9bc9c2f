package dev.cef.domain.port;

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

    /** Replaces the snapshot by the parts that {@code content} gives, and empties the log: all of that, or none. */
    void snapshot(Consumer<Consumer<byte[]>> content);

    long snapshotBytes();

    long logBytes();

    @Override
    void close();
}
