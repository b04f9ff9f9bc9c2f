package dev.cef.domain.packed;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link Packer} wrote, and throws IllegalArgumentException where the bytes run out. */
public final class Unpacker {
    private final ByteBuffer bytes;

    public Unpacker(byte[] bytes) {
        this.bytes = ByteBuffer.wrap(bytes);
    }

    public long word() {
        need(Long.BYTES);
        return bytes.getLong();
    }

    public long count() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            need(1);
            byte next = bytes.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    /** A count of things that follow, each of at least a byte. */
    public int size() {
        long size = count();
        need(size);
        return (int) size;
    }

    public double number() {
        return Double.longBitsToDouble(word());
    }

    public @Nullable String text() {
        long length = count() - 1;
        if (length == -1) {
            return null;
        }
        need(length);
        char[] text = new char[(int) length];
        for (int i = 0; i < text.length; i++) {
            text[i] = (char) count();
        }
        return new String(text);
    }

    public byte[] bytes() {
        byte[] values = new byte[size()];
        bytes.get(values);
        return values;
    }

    /** A count that must lie below a bound, such as the number of a state. */
    public int below(int bound) {
        long value = count();
        need(value >= 0 && value < bound ? 0 : -1);
        return (int) value;
    }

    public int[] ints() {
        int[] values = new int[size()];
        for (int i = 0; i < values.length; i++) {
            int folded = (int) count();
            values[i] = (folded >>> 1) ^ -(folded & 1);
        }
        return values;
    }

    private void need(long count) {
        if (count < 0 || count > bytes.remaining()) {
            throw new IllegalArgumentException("the saved state is cut off or damaged");
        }
    }
}
