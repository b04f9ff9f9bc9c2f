package dev.cef.domain.packed;

import java.util.Arrays;

/** Numbers distinct sequences of ints from 0, in the order in which they first come, and keeps them in one array. */
public final class Tuples {
    private final IntList items = new IntList();
    private final IntList ends = new IntList();

    /** From a hash, and how many other tuples with it came earlier, to a tuple. */
    private final PairMap byHash = new PairMap();

    public int size() {
        return ends.size();
    }

    /** The sum of the tuples' lengths. */
    public int items() {
        return items.size();
    }

    public int length(int tuple) {
        return ends.get(tuple) - start(tuple);
    }

    public int get(int tuple, int index) {
        return items.get(start(tuple) + index);
    }

    public int[] toArray(int tuple) {
        int[] copy = new int[length(tuple)];
        Arrays.setAll(copy, index -> get(tuple, index));
        return copy;
    }

    public int intern(IntList tuple) {
        long mixed = tuple.size();
        for (int i = 0; i < tuple.size(); i++) {
            mixed = (Long.rotateLeft(mixed, 29) + tuple.get(i) + 1) * 0x9E3779B97F4A7C15L;
        }
        int hash = (int) (mixed >>> 32);
        int attempt = 0;
        for (int known = byHash.get(hash, 0); known != PairMap.ABSENT; known = byHash.get(hash, ++attempt)) {
            if (holds(known, tuple)) {
                return known;
            }
        }
        for (int i = 0; i < tuple.size(); i++) {
            items.add(tuple.get(i));
        }
        ends.add(items.size());
        byHash.put(hash, attempt, size() - 1);
        return size() - 1;
    }

    private boolean holds(int known, IntList tuple) {
        if (length(known) != tuple.size()) {
            return false;
        }
        int start = start(known);
        for (int i = 0; i < tuple.size(); i++) {
            if (items.get(start + i) != tuple.get(i)) {
                return false;
            }
        }
        return true;
    }

    private int start(int tuple) {
        return tuple == 0 ? 0 : ends.get(tuple - 1);
    }
}
