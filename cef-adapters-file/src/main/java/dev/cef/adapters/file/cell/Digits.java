package dev.cef.adapters.file.cell;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Up to eight decimal digits at once, from a word whose lowest byte is the first. */
final class Digits {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long[] POWERS = {1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000};

    private Digits() {}

    static long word(byte[] bytes, int at) {
        return (long) WORD.get(bytes, at);
    }

    /** How many digits the word starts with, of its first {@code most} bytes. */
    static int count(long word, int most) {
        long values = word ^ ('0' * ONES);
        long others = ((values + 0x76 * ONES) | values) & (ONES << 7);
        return Math.min(most, Long.numberOfTrailingZeros(others) >>> 3);
    }

    /** The number with the word's first digits written after it. Neighbours are joined in twos, fours and eights. */
    static long append(long number, long word, int count) {
        // In two steps, since a shift by 64 would be one by 0.
        int half = 32 - 4 * count;
        long ones = ((word & (0x0F * ONES)) << half) << half;
        long twos = ((ones * (1 + (10 << 8))) >>> 8) & 0x00FF00FF00FF00FFL;
        long fours = ((twos * (1 + (100 << 16))) >>> 16) & 0x0000FFFF0000FFFFL;
        return number * POWERS[count] + ((fours * (1 + (10_000L << 32))) >>> 32);
    }
}
