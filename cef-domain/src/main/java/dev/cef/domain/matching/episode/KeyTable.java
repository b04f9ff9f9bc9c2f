package dev.cef.domain.matching.episode;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Gives each live key a small int, its slot, and uses freed slots again. It is a hash table with linear probing in
 * segments that grow one by one, so no insertion moves more than a sliver of the keys.
 *
 * <p>{@link String#hashCode} is cached and so nearly free, but keys can be built to collide under it. Keys that crowd
 * one run of a segment go to a {@link HashMap}, whose buckets are trees: a look-up is O(log n) at worst.
 */
public final class KeyTable {
    public static final int ABSENT = -1;

    private static final int SEGMENT_BITS = 6;
    private static final int LONGEST_PROBE = 48;
    private static final int MOST_EQUAL_HASHES = 3;
    private static final int RECENT = 4096;
    private static final int SEARCHED_AT_ONCE = 16;

    /** An entry is the hash in the upper half and slot + 1 in the lower; 0 is empty. */
    private final long[][] segments = new long[1 << SEGMENT_BITS][16];

    private final int[] filled = new int[1 << SEGMENT_BITS];
    private final Map<String, Integer> crowded = new HashMap<>();
    /** While keys are few, most are found here, by the low bits of their hash and with no probing. */
    private final @Nullable String[] recentKeys = new String[RECENT];

    private final int[] recentSlots = new int[RECENT];
    private final Cells cells;
    private @Nullable String[][] keys = new String[1][];
    private int slots;
    private int size;
    private long keyBytes;

    /** Freed slots form a list through their first cell. */
    private int firstFree = ABSENT;

    public KeyTable(Cells cells) {
        this.cells = cells;
    }

    public int size() {
        return size;
    }

    /** What the characters of all keys take in the heap. */
    public long keyBytes() {
        return keyBytes;
    }

    /** Java keeps a text in one byte a character if all of them fit, and else in two. */
    public static int bytesOf(String key) {
        int bits = 0;
        for (int at = 0; at < key.length(); at++) {
            bits |= key.charAt(at);
        }
        return bits > 0xFF ? 2 * key.length() : key.length();
    }

    /** One more than the highest slot ever used. */
    public int slots() {
        return slots;
    }

    public boolean isLive(int slot) {
        return keys[slot >>> Cells.PAGE_BITS][slot & Cells.PAGE_MASK] != null;
    }

    public String key(int slot) {
        return requireNonNull(keys[slot >>> Cells.PAGE_BITS][slot & Cells.PAGE_MASK]);
    }

    /** The key's slot, or {@link #ABSENT}. */
    public int find(String key) {
        int place = key.hashCode() & (RECENT - 1);
        return size <= RECENT / 2 && key.equals(recentKeys[place]) ? recentSlots[place] : search(key, place);
    }

    /** Finds the slots of keys {@code from} to {@code to - 1}, and gives the first row whose key is absent, or {@code to}. */
    public int findAll(String[] wanted, int[] found, int from, int to) {
        int row = recall(wanted, found, from, to);
        while (row < to) {
            // Where one key is not at hand, its neighbours seldom are.
            for (int stop = Math.min(to, row + SEARCHED_AT_ONCE); row < stop; row++) {
                found[row] = find(wanted[row]);
                if (found[row] == ABSENT) {
                    return row;
                }
            }
            row = recall(wanted, found, row, to);
        }
        return to;
    }

    /** Readers give one object for equal texts. A loop that only looks for that very object has no call, and is fast. */
    @SuppressWarnings("ReferenceEquality")
    private int recall(String[] wanted, int[] found, int from, int to) {
        for (int row = from; row < to; row++) {
            int place = wanted[row].hashCode() & (recentKeys.length - 1);
            if (wanted[row] != recentKeys[place]) {
                return row;
            }
            found[row] = recentSlots[place];
        }
        return to;
    }

    private int search(String key, int place) {
        int hash = hash(key);
        long[] segment = segments[segmentOf(hash)];
        int mask = segment.length - 1;
        for (int step = 0; step < LONGEST_PROBE; step++) {
            long entry = segment[(hash + step) & mask];
            if (entry == 0) {
                break;
            }
            int slot = (int) entry - 1;
            if ((int) (entry >>> 32) == hash && key.equals(keys[slot >>> Cells.PAGE_BITS][slot & Cells.PAGE_MASK])) {
                if (size <= RECENT / 2) {
                    recentKeys[place] = key;
                    recentSlots[place] = slot;
                }
                return slot;
            }
        }
        return crowded.isEmpty() ? ABSENT : crowded.getOrDefault(key, ABSENT);
    }

    /** Gives an absent key a slot whose cells are all 0. */
    public int add(String key) {
        int slot = freshSlot();
        keys[slot >>> Cells.PAGE_BITS][slot & Cells.PAGE_MASK] = key;
        size++;
        keyBytes += bytesOf(key);
        int hash = hash(key);
        int index = segmentOf(hash);
        if (filled[index] * 8L >= segments[index].length * 5L) {
            long[] old = segments[index];
            segments[index] = new long[2 * old.length];
            filled[index] = 0;
            for (long entry : old) {
                if (entry != 0) {
                    insert(index, entry);
                }
            }
        }
        insert(index, (long) hash << 32 | (slot + 1));
        return slot;
    }

    public void remove(int slot) {
        String key = key(slot);
        recentKeys[key.hashCode() & (RECENT - 1)] = null;
        if (crowded.isEmpty() || crowded.remove(key) == null) {
            delete(hash(key), slot);
        }
        keys[slot >>> Cells.PAGE_BITS][slot & Cells.PAGE_MASK] = null;
        cells.clear(slot, 0, 0);
        cells.set(slot, 0, firstFree);
        firstFree = slot;
        size--;
        keyBytes -= bytesOf(key);
    }

    private int freshSlot() {
        int slot = firstFree;
        if (slot != ABSENT) {
            firstFree = (int) cells.get(slot, 0);
            cells.set(slot, 0, 0);
            return slot;
        }
        int page = slots >>> Cells.PAGE_BITS;
        if (page == keys.length) {
            keys = Arrays.copyOf(keys, 2 * page);
        }
        if ((slots & Cells.PAGE_MASK) == 0) {
            keys[page] = new String[Cells.PAGE_SLOTS];
        }
        cells.reserve(slots);
        return slots++;
    }

    private void insert(int index, long entry) {
        long[] segment = segments[index];
        int hash = (int) (entry >>> 32);
        int equal = 0;
        for (int step = 0; step < LONGEST_PROBE && equal < MOST_EQUAL_HASHES; step++) {
            int at = (hash + step) & (segment.length - 1);
            if (segment[at] == 0) {
                segment[at] = entry;
                filled[index]++;
                return;
            }
            equal += (int) (segment[at] >>> 32) == hash ? 1 : 0;
        }
        crowded.put(key((int) entry - 1), (int) entry - 1);
    }

    /** Closes the hole by moving later entries back (Knuth's Algorithm 6.4R), so that there are no tombstones. */
    private void delete(int hash, int slot) {
        long[] segment = segments[segmentOf(hash)];
        int mask = segment.length - 1;
        int hole = hash & mask;
        while ((int) segment[hole] != slot + 1) {
            hole = (hole + 1) & mask;
        }
        for (int at = (hole + 1) & mask;
                segment[at] != 0 && ((at - hole) & mask) < LONGEST_PROBE;
                at = (at + 1) & mask) {
            if (((at - (int) (segment[at] >>> 32)) & mask) >= ((at - hole) & mask)) {
                segment[hole] = segment[at];
                hole = at;
            }
        }
        segment[hole] = 0;
        filled[segmentOf(hash)]--;
    }

    private static int hash(String key) {
        int mixed = key.hashCode() * 0x9E3779B9;
        return mixed ^ (mixed >>> 15);
    }

    private static int segmentOf(int hash) {
        return hash >>> (Integer.SIZE - SEGMENT_BITS);
    }
}
