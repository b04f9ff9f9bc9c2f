package dev.cef.adapters.file.parquet;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;

/**
 * Parquet's small numbers, which are levels or places in a dictionary: runs of one value, and runs of values packed into bits. It
 * decodes many at a time, which is several times as fast as the library's reader.
 */
final class RunReader {
    private final ByteBuffer bytes;
    private final int width;
    private long left;
    private boolean packed;
    private int value;

    /** The bits of a packed run that are read but not yet used, lowest first. */
    private long bits;

    private int held;

    RunReader(ByteBuffer bytes, int width) {
        this.bytes = bytes;
        this.width = Objects.checkIndex(width, Integer.SIZE + 1);
    }

    void read(int[] into, int count) {
        int done = 0;
        while (done < count) {
            if (left == 0) {
                startRun();
            }
            int end = done + (int) Math.min(left, count - done);
            if (packed) {
                unpack(into, done, end);
            } else {
                Arrays.fill(into, done, end, value);
            }
            left -= end - done;
            done = end;
        }
    }

    private void unpack(int[] into, int from, int to) {
        long mask = (1L << width) - 1;
        for (int at = from; at < to; at++) {
            for (; held < width; held += Byte.SIZE) {
                bits |= (bytes.get() & 0xFFL) << held;
            }
            into[at] = (int) (bits & mask);
            bits >>>= width;
            held -= width;
        }
    }

    private void startRun() {
        long header = 0;
        int next = 0x80;
        for (int shift = 0; (next & 0x80) != 0 && shift < Integer.SIZE; shift += 7) {
            next = bytes.get();
            header |= (next & 0x7FL) << shift;
        }
        packed = (header & 1) != 0;
        left = packed ? (header >>> 1) * 8 : header >>> 1;
        value = 0;
        for (int shift = 0; !packed && shift < width; shift += Byte.SIZE) {
            value |= (bytes.get() & 0xFF) << shift;
        }
    }
}
