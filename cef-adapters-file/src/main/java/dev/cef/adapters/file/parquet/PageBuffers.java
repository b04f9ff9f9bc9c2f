package dev.cef.adapters.file.parquet;

/** Where a column's pages are put as they are read and unpacked. An array may be longer than what was asked for. */
final class PageBuffers {
    /** Gives each page arrays of its own, for a reader that holds on to a page while it reads the next. */
    static final PageBuffers FRESH = new PageBuffers(false);

    private final boolean reuses;
    private byte[] packed = {};
    private byte[] unpacked = {};

    private PageBuffers(boolean reuses) {
        this.reuses = reuses;
    }

    /** Puts each page over the one before. New memory for each would cost a tenth of a read. */
    static PageBuffers reusing() {
        return new PageBuffers(true);
    }

    byte[] packed(int length) {
        if (!reuses) {
            return new byte[length];
        }
        packed = withRoom(packed, length);
        return packed;
    }

    byte[] unpacked(int length) {
        if (!reuses) {
            return new byte[length];
        }
        unpacked = withRoom(unpacked, length);
        return unpacked;
    }

    /** A column's pages differ a little in size, so a new array has some room to spare. */
    private static byte[] withRoom(byte[] bytes, int length) {
        return bytes.length >= length ? bytes : new byte[Math.max(length, length + length / 8)];
    }
}
