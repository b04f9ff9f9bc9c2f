package dev.cef.adapters.file.text;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * A file's text, read once from start to end, with side trips further on. A trip opens a plain file again. What it
 * takes from a pipe is kept until the main reading has caught up. In a live stream a trip is short, and
 * waits only briefly for what has not come yet.
 */
final class TextInput implements ByteSource {
    private static final long LIVE_TRIP_BYTES = 1 << 20;
    private static final long LIVE_TRIP_NANOS = 250_000_000;

    private final TextFile file;
    private final InputStream in;
    private long position;
    /** How much has been taken from the stream; what lies between the position and this is at the end of the spool. */
    private long taken;

    private boolean ended;
    private final Spool spool = new Spool();

    TextInput(TextFile file) {
        this.file = file;
        try {
            in = file.onPause() == null ? file.open() : new BackgroundReader(file.open());
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    @Override
    public int read(byte[] into, int offset, int length) {
        Runnable onPause = file.onPause();
        if (onPause != null && isPaused()) {
            onPause.run();
        }
        int count = readAt(position, into, offset, length, false);
        position += Math.max(count, 0);
        return count;
    }

    /** What {@link #read} would give from here on. It must be closed before the next read. */
    ByteSource ahead() {
        return new Trip(LIVE_TRIP_NANOS);
    }

    /** As {@link #ahead}, but over no more of a live stream than has come. */
    ByteSource arrived() {
        return new Trip(0);
    }

    /** Waits until {@link #arrived} has more to give; false, at once, where it never will. */
    boolean awaitMore() {
        if (!(in instanceof BackgroundReader) || ended || taken - position >= LIVE_TRIP_BYTES) {
            return false;
        }
        byte[] bytes = new byte[1 << 16];
        readAt(taken, bytes, 0, bytes.length, true);
        return true;
    }

    @Override
    public boolean isPaused() {
        return position == taken && !comesWithin(0);
    }

    private boolean comesWithin(long nanos) {
        try {
            return !(in instanceof BackgroundReader pump) || pump.await(nanos);
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    @Override
    public void close() {
        close(in);
        spool.close();
    }

    private void close(InputStream stream) {
        try {
            stream.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }

    private int readAt(long at, byte[] into, int offset, int length, boolean keep) {
        if (at < taken) {
            int count = (int) Math.min(length, taken - at);
            spool.read(spool.size() - (taken - at), into, offset, count);
            return count;
        }
        int count;
        try {
            count = in.read(into, offset, length);
        } catch (IOException e) {
            throw file.failure(e);
        }
        if (count > 0 && keep) {
            spool.append(into, offset, count);
        }
        taken += Math.max(count, 0);
        ended = count < 0;
        return count;
    }

    private final class Trip implements ByteSource {
        private final boolean reopens = file.canBeReadAgain();
        private long at = position;
        private @Nullable InputStream again;
        private long patience;

        Trip(long patience) {
            this.patience = patience;
        }

        private boolean goesOn() {
            long start = System.nanoTime();
            boolean more = at - position < LIVE_TRIP_BYTES && (at < taken || comesWithin(patience));
            patience -= System.nanoTime() - start;
            return more;
        }

        @Override
        public int read(byte[] into, int offset, int length) {
            if (in instanceof BackgroundReader && !goesOn()) {
                return CUT_OFF;
            }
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
                TextInput.this.close(again);
            }
        }
    }
}
