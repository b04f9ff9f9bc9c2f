package dev.cef.adapters.file.state;

import dev.cef.domain.fault.InputException;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Reads a file's records, and tells a write that was torn from damage. */
final class FrameReader implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Path file;
    private final long end;
    private final DataInputStream in;
    private long position;
    private boolean complete;

    /** Looks at no more than the first {@code limit} bytes. */
    FrameReader(Path file, long limit) throws IOException {
        if (Files.notExists(file)) {
            throw StateFaults.missing(file);
        }
        this.file = file;
        end = endOfData(file, limit);
        in = new DataInputStream(new BufferedInputStream(new FileInputStream(file.toFile()), BUFFER_BYTES));
    }

    /** Null where no whole record is left, or at a snapshot's last. */
    byte @Nullable [] next() throws IOException {
        if (end - position < Frame.BEFORE) {
            return null;
        }
        int length = in.readInt();
        if (in.readInt() != Frame.checksum(position, length) || length < 0) {
            throw damage("a record's length does not fit its checksum");
        }
        long next = position + Frame.BEFORE + length + Frame.AFTER;
        if (next > end) {
            return null;
        }
        byte[] content = new byte[length];
        in.readFully(content);
        if (in.readInt() != Frame.checksum(content)) {
            throw damage("a record does not fit its checksum");
        }
        byte mark = in.readByte();
        complete = mark == Frame.LAST && length == 0 && next == end;
        if (mark != Frame.MORE && !complete) {
            throw damage("a record does not end as it should");
        }
        position = next;
        return complete ? null : content;
    }

    /** Whether a snapshot's last record was reached. */
    boolean complete() {
        return complete;
    }

    /** Just after the last whole record. */
    long position() {
        return position;
    }

    Path file() {
        return file;
    }

    InputException cutShort() {
        return damage("the file is cut short");
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private InputException damage(String cause) {
        return StateFaults.damaged(file, "the state is damaged at byte " + position + ": " + cause);
    }

    /** After a power cut, a file may have its new length but zeros in place of its new content. */
    private static long endOfData(Path path, long limit) throws IOException {
        try (RandomAccessFile file = new RandomAccessFile(path.toFile(), "r")) {
            byte[] block = new byte[4096];
            for (long end = Math.min(limit, file.length()); end > 0; ) {
                int size = (int) Math.min(block.length, end);
                file.seek(end - size);
                file.readFully(block, 0, size);
                for (int at = size - 1; at >= 0; at--, end--) {
                    if (block[at] != 0) {
                        return end;
                    }
                }
            }
            return 0;
        }
    }
}
