package dev.cef.domain.packed;

import java.util.Arrays;

/** A map from pairs of ints to ints that are not negative: an array for small pairs, and a {@link PairMap} beyond. */
public final class PairTable {
    private final int firsts;
    private final int seconds;
    private final PairMap others = new PairMap();

    /** The value + 1, so that 0 is none. It grows only as far as it is written. */
    private int[] direct = {};

    /** A pair is small if its second is below {@code seconds}, and the array need not pass {@code entries} for it. */
    public PairTable(int seconds, int entries) {
        this.seconds = seconds;
        firsts = entries / seconds;
    }

    /** The value, or {@link PairMap#ABSENT}. The first is not negative. */
    public int get(int first, int second) {
        if (!isSmall(first, second)) {
            return others.get(first, second);
        }
        int at = first * seconds + second;
        return at < direct.length ? direct[at] - 1 : PairMap.ABSENT;
    }

    public void put(int first, int second, int value) {
        if (!isSmall(first, second)) {
            others.put(first, second, value);
            return;
        }
        int at = first * seconds + second;
        if (at >= direct.length) {
            direct = Arrays.copyOf(direct, Math.min(2 * at + 1, firsts * seconds));
        }
        direct[at] = value + 1;
    }

    private boolean isSmall(int first, int second) {
        return first < firsts && second >= 0 && second < seconds;
    }
}
