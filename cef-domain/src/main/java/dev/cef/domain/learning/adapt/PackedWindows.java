package dev.cef.domain.learning.adapt;

/**
 * Packs a window, which is an episode's latest symbols, into a long: as many as fit, the newest in the lowest bits. A
 * symbol is stored as its number + 1, so 0 marks the places before the episode's start.
 */
public record PackedWindows(int bits) {
    static PackedWindows over(int symbols) {
        return new PackedWindows(Integer.SIZE - Integer.numberOfLeadingZeros(symbols));
    }

    public long push(long window, int symbol) {
        return window << bits | (symbol + 1);
    }

    /** The window's symbols, oldest first. */
    public int[] symbols(long window) {
        long whole = window & mask(capacity());
        int[] symbols = new int[(Long.SIZE - Long.numberOfLeadingZeros(whole) + bits - 1) / bits];
        for (int i = 0; i < symbols.length; i++) {
            symbols[i] = newest(whole >>> (bits * (symbols.length - 1 - i)));
        }
        return symbols;
    }

    int capacity() {
        return Long.SIZE / bits;
    }

    /** A mask that keeps the latest {@code length} symbols, which is from 1 to the capacity. */
    long mask(int length) {
        return -1L >>> (Long.SIZE - bits * length);
    }

    int newest(long window) {
        return (int) (window & mask(1)) - 1;
    }

    /** The symbols before the newest. */
    int[] context(long window) {
        return symbols(window >>> bits);
    }
}
