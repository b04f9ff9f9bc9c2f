package dev.cef.adapters.file.text;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * A stream read by a thread of its own, a little ahead. That is the one way to tell a pause from the end without
 * blocking: {@code available()} gives 0 for both, and says nothing true of gzip.
 */
final class BackgroundReader extends BulkStream {
    private static final int CHUNK_BYTES = 1 << 16;
    private static final int CHUNKS = 16;

    /** With no bytes, the end. */
    private static final class Chunk {
        final byte[] bytes;
        final @Nullable Throwable failure;
        int taken;

        Chunk(byte[] bytes, @Nullable Throwable failure) {
            this.bytes = bytes;
            this.failure = failure;
        }
    }

    private final BlockingQueue<Chunk> chunks = new ArrayBlockingQueue<>(CHUNKS);
    private final Thread thread;
    private @Nullable Chunk current;

    BackgroundReader(InputStream in) {
        thread = new Thread(() -> run(in), "cef-input");
        thread.setDaemon(true);
        thread.start();
    }

    /** Whether a read would return at once, after waiting up to so long for that. */
    boolean await(long nanos) throws IOException {
        try {
            if (current == null) {
                current = chunks.poll(nanos, TimeUnit.NANOSECONDS);
            }
            return current != null;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted");
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        while (current == null) {
            await(Long.MAX_VALUE);
        }
        Chunk chunk = current;
        if (chunk.failure != null) {
            throw chunk.failure instanceof IOException io ? io : new IOException(chunk.failure);
        } else if (chunk.bytes.length == 0) {
            return -1;
        }
        int count = Math.min(length, chunk.bytes.length - chunk.taken);
        System.arraycopy(chunk.bytes, chunk.taken, into, offset, count);
        chunk.taken += count;
        current = chunk.taken == chunk.bytes.length ? null : chunk;
        return count;
    }

    /** The stream itself stays open: closing it could block for as long as the thread's read does. */
    @Override
    public void close() {
        thread.interrupt();
    }

    private void run(InputStream in) {
        try {
            chunks.put(new Chunk(new byte[0], copy(in)));
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private @Nullable Throwable copy(InputStream in) throws InterruptedException {
        try {
            byte[] buffer = new byte[CHUNK_BYTES];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                if (count > 0) {
                    chunks.put(new Chunk(Arrays.copyOf(buffer, count), null));
                }
            }
            return null;
        } catch (IOException | RuntimeException | Error e) {
            return e;
        }
    }
}
