package dev.cef.adapters.file.text;

import dev.cef.adapters.file.scratch.ScratchFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A file's text, read once from start to end, with side trips further on. A trip opens a plain file again. What it
 * takes from a pipe is kept on disk until the main reading has caught up.
 */
final class Feed implements ByteSource {
    private final TextFile file;
    private final InputStream in;
    private long position;
    /** How much has been taken from the stream; what lies between the position and this is at the end of the spool. */
    private long taken;

    private @Nullable ScratchFile spool;

    Feed(TextFile file) {
        this.file = file;
        try {
            in = file.open();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        int count = readAt(position, into, offset, length, false);
        position += Math.max(count, 0);
        return count;
    }

    /** What {@link #read} would give from here on. It must be closed before the next read. */
    ByteSource ahead() {
        return new Trip();
    }

    @Override
    public void close() {
        close(in);
        if (spool != null) {
            spool.close();
        }
    }

    private void close(InputStream stream) {
        try {
            stream.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    private int readAt(long at, byte[] into, int offset, int length, boolean keep) {
        if (at < taken && spool != null) {
            int count = (int) Math.min(length, taken - at);
            spool.read(ByteBuffer.wrap(into, offset, count), spool.size() - (taken - at));
            return count;
        }
        int count;
        try {
            count = in.read(into, offset, length);
        } catch (IOException e) {
            throw file.failure(e);
        }
        if (count > 0 && keep) {
            if (spool == null) {
                spool = new ScratchFile();
            }
            spool.append(ByteBuffer.wrap(into, offset, count));
        }
        taken += Math.max(count, 0);
        return count;
    }

    private final class Trip implements ByteSource {
        private final boolean reopens = file.canBeReadAgain();
        private long at = position;
        private @Nullable InputStream again;

        @Override
        public int read(byte[] into, int offset, int length) {
            if (!reopens) {
                int count = readAt(at, into, offset, length, true);
                at += Math.max(count, 0);
                return count;
            }
            try {
                if (again == null) {
                    again = file.open();
                    again.skipNBytes(at);
                }
                return again.read(into, offset, length);
            } catch (IOException e) {
                throw file.failure(e);
            }
        }

        @Override
        public void close() {
            if (again != null) {
                Feed.this.close(again);
            }
        }
    }
}
