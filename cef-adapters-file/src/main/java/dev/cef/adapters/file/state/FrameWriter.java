package dev.cef.adapters.file.state;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Adds records to a file, through a buffer. Closing drops what is still in the buffer. */
final class FrameWriter implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final Disk disk;
    private final RandomAccessFile file;
    private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    private long length;

    /** The system reports a lost write just once, so a second try would seem to succeed. */
    private volatile @Nullable IOException failedForce;

    /** Whatever the file holds from {@code start} on is cut off. */
    FrameWriter(Disk disk, Path path, long start) throws IOException {
        this.disk = disk;
        file = new RandomAccessFile(path.toFile(), "rw");
        length = start;
        try {
            file.setLength(start);
            file.seek(start);
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    void add(byte[] content, byte mark) throws IOException {
        long size = (long) Frame.BEFORE + content.length + Frame.AFTER;
        if (size > buffer.remaining()) {
            flush();
        }
        buffer.putInt(content.length).putInt(Frame.checksum(length, content.length));
        if (size > BUFFER_BYTES) {
            flush();
            disk.write(file, content, content.length);
        } else {
            buffer.put(content);
        }
        buffer.putInt(Frame.checksum(content)).put(mark);
        length += size;
    }

    void sync() throws IOException {
        flush();
        force();
    }

    /** Returns when all that was flushed is on the disk. Another thread may call it while records are added. */
    void force() throws IOException {
        if (failedForce != null) {
            throw failedForce;
        }
        try {
            disk.sync(file);
        } catch (IOException e) {
            failedForce = e;
            throw e;
        }
    }

    /** With what is still in the buffer. */
    long length() {
        return length;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    void flush() throws IOException {
        if (buffer.position() > 0) {
            disk.write(file, buffer.array(), buffer.position());
            buffer.clear();
        }
    }
}
