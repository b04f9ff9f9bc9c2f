package dev.cef.domain.packed;

/** A hash map from pairs of ints to ints that are not negative. */
public final class PairMap {
    public static final int ABSENT = -1;

    private long[] keys;

    /** The value + 1, so that 0 marks an empty place. */
    private int[] values;

    private int size;

    public PairMap() {
        this(2);
    }

    /** It does not grow before it has so many entries. */
    public PairMap(int expected) {
        keys = new long[4 * Integer.highestOneBit(Math.max(2, expected))];
        values = new int[keys.length];
    }

    public int get(int first, int second) {
        return values[place(pack(first, second))] - 1;
    }

    public void put(int first, int second, int value) {
        if (2 * size >= keys.length) {
            grow();
        }
        long key = pack(first, second);
        int at = place(key);
        size += values[at] == 0 ? 1 : 0;
        keys[at] = key;
        values[at] = value + 1;
    }

    private int place(long key) {
        int mask = keys.length - 1;
        long mixed = key * 0x9E3779B97F4A7C15L;
        int at = (int) (mixed >>> Long.numberOfLeadingZeros(mask));
        while (values[at] != 0 && keys[at] != key) {
            at = (at + 1) & mask;
        }
        return at;
    }

    private void grow() {
        long[] oldKeys = keys;
        int[] oldValues = values;
        keys = new long[2 * oldKeys.length];
        values = new int[keys.length];
        for (int i = 0; i < oldKeys.length; i++) {
            if (oldValues[i] != 0) {
                int at = place(oldKeys[i]);
                keys[at] = oldKeys[i];
                values[at] = oldValues[i];
            }
        }
    }

    private static long pack(int first, int second) {
        return (long) first << 32 | Integer.toUnsignedLong(second);
    }
}
