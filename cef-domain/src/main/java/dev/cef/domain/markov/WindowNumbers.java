package dev.cef.domain.markov;

import dev.cef.domain.packed.PairMap;
import java.util.Arrays;

/** Finds a window by its context and symbol: in an array for the first few of each, and in a hash map beyond. */
final class WindowNumbers {
    private static final int DIRECT_SYMBOLS = 8;
    private static final int DIRECT_CONTEXTS = 1 << 16;

    private final PairMap others = new PairMap();

    /** The window + 1, so that 0 is none. */
    private int[] direct = {};

    /** The window, or {@link PairMap#ABSENT}. */
    int get(int context, int symbol) {
        if (!isDirect(context, symbol)) {
            return others.get(context, symbol);
        }
        int at = context * DIRECT_SYMBOLS + symbol;
        return at < direct.length ? direct[at] - 1 : PairMap.ABSENT;
    }

    void put(int context, int symbol, int window) {
        if (!isDirect(context, symbol)) {
            others.put(context, symbol, window);
            return;
        }
        int at = context * DIRECT_SYMBOLS + symbol;
        if (at >= direct.length) {
            direct = Arrays.copyOf(direct, Math.min(2 * at + 1, DIRECT_CONTEXTS * DIRECT_SYMBOLS));
        }
        direct[at] = window + 1;
    }

    private static boolean isDirect(int context, int symbol) {
        return context < DIRECT_CONTEXTS && symbol >= 0 && symbol < DIRECT_SYMBOLS;
    }
}
