package dev.cef.adapters.file.state;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.Journal;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A folder with the file {@code snapshot}, and the log of that snapshot's generation.
 *
 * <p>One rename commits a snapshot, and its empty log is on the disk before that. The first is built in a draft of the
 * whole folder. So at no moment may either file be absent, and one that is absent has been lost.
 */
final class FolderJournal implements Journal {
    /** Ends the name of whatever a crash may leave behind, and the next start deletes. */
    static final String DRAFT = ".tmp";

    private static final String SNAPSHOT = "snapshot";
    private static final long ALL = Long.MAX_VALUE;

    private final Disk disk;
    private final Path folder;
    private final String name;
    private final SyncMark mark;
    private final Consumer<FolderJournal> onClose;

    /** Null until the first snapshot or recovery, and after a failed write. */
    private @Nullable FrameWriter log;

    private long generation;
    private long snapshotBytes;
    private long logStart;
    private long synced = ALL;
    private volatile boolean closed;
    private @Nullable String dropped;

    FolderJournal(Disk disk, Path folder, String name, Consumer<FolderJournal> onClose) {
        this.disk = disk;
        this.folder = folder;
        this.name = name;
        mark = new SyncMark(folder);
        this.onClose = onClose;
    }

    static JournalHeader header(Path folder) throws IOException {
        try (FrameReader reader = new FrameReader(folder.resolve(SNAPSHOT), ALL)) {
            return JournalHeader.read(reader, JournalHeader.SNAPSHOT);
        }
    }

    @Override
    public void recover(Consumer<byte[]> parts, Consumer<byte[]> entries) {
        requireOpen();
        if (log != null) {
            try {
                sync();
            } catch (UncheckedIOException e) {
                // Those entries were never promised, and what was synced is still to be had.
                dropLog();
            }
        }
        dropLog();
        if (generation == 0 && Files.notExists(folder)) {
            return;
        }
        try {
            readSnapshot(parts);
            long end = readLog(entries);
            log = new FrameWriter(disk, logFile(folder, generation), end);
            // A killed process leaves writes that can be read but are not yet on the disk. They now count.
            log.sync();
            disk.syncFolder(folder);
            disk.syncFolder(parent());
            synced = end;
            mark.write(generation, synced);
        } catch (IOException e) {
            dropLog();
            throw StateFaults.failed("recover", folder, e);
        }
        tidy();
    }

    @Override
    public void append(byte[] entry) {
        try {
            writable().add(entry, Frame.MORE);
        } catch (IOException e) {
            throw failedWrite(e);
        }
    }

    @Override
    public void sync() {
        FrameWriter writer = writable();
        try {
            if (writer.length() != synced) {
                writer.sync();
                markSynced(writer, writer.length());
            }
        } catch (IOException e) {
            throw failedWrite(e);
        }
    }

    @Override
    public Runnable beginSync() {
        FrameWriter writer = writable();
        long length = writer.length();
        try {
            writer.flush();
        } catch (IOException e) {
            throw failedWrite(e);
        }
        return () -> {
            try {
                writer.force();
            } catch (IOException e) {
                throw StateFaults.failed("write", folder, e);
            }
            markSynced(writer, length);
        };
    }

    /** An append may have failed meanwhile, and closed the files. What was synced before it still counts. */
    private synchronized void markSynced(FrameWriter writer, long length) {
        synced = length;
        if (writer.equals(log)) {
            mark.write(generation, length);
        }
    }

    @Override
    public void snapshot(Consumer<Consumer<byte[]>> content) {
        Draft draft = draft();
        try {
            content.accept(draft::add);
        } catch (RuntimeException | Error e) {
            draft.discard();
            throw e;
        }
        draft.commit();
    }

    @Override
    public Draft draft() {
        requireOpen();
        boolean first = generation == 0 && Files.notExists(folder);
        if (!first) {
            writable();
        }
        return new SnapshotDraft(first);
    }

    @Override
    public @Nullable String dropped() {
        return dropped;
    }

    @Override
    public long snapshotBytes() {
        return snapshotBytes;
    }

    @Override
    public long logBytes() {
        return log == null ? 0 : log.length() - logStart;
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            dropLog();
            onClose.accept(this);
        }
    }

    private void readSnapshot(Consumer<byte[]> parts) throws IOException {
        try (FrameReader reader = new FrameReader(folder.resolve(SNAPSHOT), ALL)) {
            JournalHeader header = JournalHeader.read(reader, JournalHeader.SNAPSHOT);
            if (!header.name().equals(name)) {
                throw StateFaults.damaged(reader.file(), "this snapshot is of " + Words.quote(header.name()));
            }
            if (header.generation() != generation) {
                generation = header.generation();
                synced = ALL;
            }
            for (byte[] part = reader.next(); part != null; part = reader.next()) {
                parts.accept(part);
            }
            if (!reader.complete()) {
                throw reader.cutShort();
            }
            snapshotBytes = reader.position();
        }
    }

    /** After a failed sync the system may show bytes that it will never write, so only what was synced is read. */
    private long readLog(Consumer<byte[]> entries) throws IOException {
        try (FrameReader reader = new FrameReader(logFile(folder, generation), synced)) {
            if (!JournalHeader.read(reader, JournalHeader.LOG).equals(new JournalHeader(generation, name))) {
                throw StateFaults.damaged(reader.file(), "this log belongs to another snapshot");
            }
            logStart = reader.position();
            long answered = mark.read(generation);
            for (byte[] entry = nextEntry(reader, answered); entry != null; entry = nextEntry(reader, answered)) {
                entries.accept(entry);
            }
            if (synced != ALL && reader.position() != synced) {
                throw reader.cutShort();
            }
            dropped = describeEnd(reader.file(), reader.position(), answered);
            return reader.position();
        }
    }

    /** Beyond what was answered, a disk may have written any part of a record. */
    private byte @Nullable [] nextEntry(FrameReader reader, long answered) throws IOException {
        try {
            return reader.next();
        } catch (InputException damage) {
            if (synced == ALL && answered != SyncMark.UNKNOWN && reader.position() >= answered) {
                return null;
            }
            throw damage;
        }
    }

    private static @Nullable String describeEnd(Path log, long whole, long answered) throws IOException {
        long rest = Files.size(log) - whole;
        String place = StateFaults.shown(log) + ": ";
        if (whole < answered) {
            return place + "events that were answered are lost: the log is whole only up to byte " + whole + ", and "
                    + Words.count(answered - whole, "byte")
                    + " beyond that had been synced; check the disk, and have each producer send again from the number that Open reports as taken";
        }
        return rest == 0
                ? null
                : place + "dropped the last " + Words.count(rest, "byte") + ", which are no whole record: "
                        + (answered == SyncMark.UNKNOWN
                                ? "a write that a crash tore or, if the disk has failed, events that were answered"
                                : "a write that a crash tore before it was answered");
    }

    private long writeEmptyLog(Path file, JournalHeader header) throws IOException {
        try (FrameWriter writer = new FrameWriter(disk, file, 0)) {
            writer.add(header.bytes(JournalHeader.LOG), Frame.MORE);
            writer.sync();
            return writer.length();
        }
    }

    /** What a snapshot leaves behind, finished or not. */
    private void tidy() {
        discard(logFile(folder, generation - 1));
        discard(logFile(folder, generation + 1));
        discard(folder.resolve(SNAPSHOT + DRAFT));
    }

    private void discard(Path path) {
        try {
            disk.delete(path);
        } catch (IOException ignored) {
            // Nothing reads it, so it costs only room.
        }
    }

    private UncheckedIOException failedWrite(IOException cause) {
        dropLog();
        return StateFaults.failed("write", folder, cause);
    }

    private synchronized void dropLog() {
        FrameWriter old = log;
        log = null;
        try {
            if (old != null) {
                old.close();
            }
            mark.close();
        } catch (IOException ignored) {
            // All that was promised has been synced.
        }
    }

    private FrameWriter writable() {
        requireOpen();
        if (log == null) {
            throw new IllegalStateException(
                    "the journal must be recovered, or given its first snapshot, before a write");
        }
        return log;
    }

    private void requireOpen() {
        if (closed) {
            throw new IllegalStateException("the journal is closed");
        }
    }

    private Path parent() {
        return Objects.requireNonNull(folder.getParent());
    }

    private static Path logFile(Path place, long generation) {
        return place.resolve("log-" + generation);
    }

    private final class SnapshotDraft implements Draft {
        /** It is synced after so many bytes, so that the sync at its end is short. */
        private static final int SYNC_BYTES = 4 << 20;

        private final boolean first;
        private final JournalHeader header = new JournalHeader(generation + 1, name);
        private final Path place;
        private final Path file;
        private @Nullable FrameWriter writer;
        private long written;

        SnapshotDraft(boolean first) {
            this.first = first;
            place = first ? folder.resolveSibling(folder.getFileName() + DRAFT) : folder;
            file = place.resolve(first ? SNAPSHOT : SNAPSHOT + DRAFT);
        }

        @Override
        public void add(byte[] part) {
            try {
                FrameWriter out = writer();
                out.add(part, Frame.MORE);
                if (out.length() - written >= SYNC_BYTES) {
                    out.sync();
                    written = out.length();
                }
            } catch (IOException e) {
                throw StateFaults.failed("write", folder, e);
            }
        }

        @Override
        public void commit() {
            boolean drafted = false;
            try {
                requireOpen();
                long size;
                try (FrameWriter out = writer()) {
                    out.add(new byte[0], Frame.LAST);
                    out.sync();
                    size = out.length();
                }
                long start = writeEmptyLog(logFile(place, header.generation()), header);
                disk.syncFolder(place);
                drafted = true;
                dropLog();
                disk.rename(first ? place : file, first ? folder : folder.resolve(SNAPSHOT));
                disk.syncFolder(first ? parent() : folder);
                log = new FrameWriter(disk, logFile(folder, header.generation()), start);
                generation = header.generation();
                snapshotBytes = size;
                logStart = start;
                synced = start;
                mark.write(generation, synced);
            } catch (IOException e) {
                throw StateFaults.failed("write", folder, e);
            } finally {
                if (!drafted) {
                    discard();
                }
            }
            tidy();
        }

        /** A full disk needs the room back at once. */
        @Override
        public void discard() {
            try {
                if (writer != null) {
                    writer.close();
                }
            } catch (IOException ignored) {
                // The file is deleted next.
            }
            FolderJournal.this.discard(first ? place : file);
            FolderJournal.this.discard(logFile(place, header.generation()));
        }

        private FrameWriter writer() throws IOException {
            if (writer == null) {
                if (first) {
                    Files.createDirectories(place);
                }
                writer = new FrameWriter(disk, file, 0);
                writer.add(header.bytes(JournalHeader.SNAPSHOT), Frame.MORE);
            }
            return writer;
        }
    }
}
