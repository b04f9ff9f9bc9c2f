package dev.cef.domain.packed;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Writes numbers and texts as bytes, for an {@link Unpacker}. It can be used again after {@link #take}. */
public final class Packer {
    private ByteBuffer bytes = ByteBuffer.allocate(128);

    /** Eight bytes. */
    public Packer word(long value) {
        room().putLong(value);
        return this;
    }

    /** Seven bits a byte, so a small number that is not negative takes one. */
    public Packer count(long value) {
        ByteBuffer out = room();
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            out.put((byte) (rest | 0x80));
        }
        out.put((byte) rest);
        return this;
    }

    public Packer number(double value) {
        return word(Double.doubleToLongBits(value));
    }

    public Packer text(@Nullable String value) {
        count(value == null ? 0 : value.length() + 1L);
        for (int i = 0; value != null && i < value.length(); i++) {
            count(value.charAt(i));
        }
        return this;
    }

    public Packer bytes(byte[] values) {
        count(values.length);
        for (byte value : values) {
            room().put(value);
        }
        return this;
    }

    public Packer ints(int[] values) {
        count(values.length);
        for (int value : values) {
            count(Integer.toUnsignedLong((value << 1) ^ (value >> 31)));
        }
        return this;
    }

    public byte[] take() {
        byte[] taken = Arrays.copyOf(bytes.array(), bytes.position());
        bytes.clear();
        return taken;
    }

    private ByteBuffer room() {
        if (bytes.remaining() < 2 * Long.BYTES) {
            bytes = ByteBuffer.allocate(Math.multiplyExact(2, bytes.capacity())).put(bytes.flip());
        }
        return bytes;
    }
}
