package dev.cef.adapters.file.state;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The file {@code synced}: how far a log was on the disk when events were last answered. It tells a log that has lost
 * answered events from one whose last write was torn.
 *
 * <p>It is written after each sync and is not synced itself, so after a power cut it may say too little, and never too much.
 */
final class SyncMark implements Closeable {
    static final long UNKNOWN = -1;

    private static final String NAME = "synced";
    private static final int VERSION = 1;
    private static final int CONTENT = 20;

    private final Path path;
    private @Nullable RandomAccessFile file;

    SyncMark(Path folder) {
        path = folder.resolve(NAME);
    }

    /** {@link #UNKNOWN} where there is no whole mark for this generation, as in a folder of release 0.1.0. */
    long read(long generation) throws IOException {
        byte[] bytes = Files.isRegularFile(path) ? Files.readAllBytes(path) : new byte[0];
        long length = bytes.length < CONTENT ? UNKNOWN : ByteBuffer.wrap(bytes).getLong(CONTENT - Long.BYTES);
        return Arrays.equals(bytes, bytes(generation, length)) ? length : UNKNOWN;
    }

    void write(long generation, long length) {
        try {
            if (file == null) {
                file = new RandomAccessFile(path.toFile(), "rw");
            }
            file.seek(0);
            file.write(bytes(generation, length));
        } catch (IOException ignored) {
            // The log is whole without it, and a mark that lags behind is allowed.
        }
    }

    @Override
    public void close() throws IOException {
        RandomAccessFile open = file;
        file = null;
        if (open != null) {
            open.close();
        }
    }

    private static byte[] bytes(long generation, long length) {
        byte[] content = ByteBuffer.allocate(CONTENT)
                .putInt(VERSION)
                .putLong(generation)
                .putLong(length)
                .array();
        return ByteBuffer.allocate(CONTENT + Integer.BYTES)
                .put(content)
                .putInt(Frame.checksum(content))
                .array();
    }
}
