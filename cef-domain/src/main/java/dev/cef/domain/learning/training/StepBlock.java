package dev.cef.domain.learning.training;

import java.util.Arrays;

/** Consecutive steps of a history as plain arrays, which is what makes a pass over them fast. */
final class StepBlock {
    static final int BITS = 10;
    static final int CAPACITY = 1 << BITS;

    private final int first;
    private int[] episodes;
    private int[] symbols;
    private long[] times;
    private int size;

    /** A history's first block starts small, since every key may have a history of its own. */
    StepBlock(int first) {
        this.first = first;
        int room = first == 0 ? 16 : CAPACITY;
        episodes = new int[room];
        symbols = new int[room];
        times = new long[room];
    }

    /** The number of its first step in the history. */
    int first() {
        return first;
    }

    /** The arrays may be longer. */
    int size() {
        return size;
    }

    int[] episodes() {
        return episodes;
    }

    int[] symbols() {
        return symbols;
    }

    long[] times() {
        return times;
    }

    /** The block must not be full. */
    void add(int episode, int symbol, long time) {
        makeRoom(1);
        episodes[size] = episode;
        symbols[size] = symbol;
        times[size++] = time;
    }

    /** Adds as many of rows {@code from} to {@code to - 1} as fit, and tells how many those were. */
    int addAll(int[] newEpisodes, int[] newSymbols, long[] newTimes, int from, int to) {
        int count = Math.min(to - from, CAPACITY - size);
        makeRoom(count);
        System.arraycopy(newEpisodes, from, episodes, size, count);
        System.arraycopy(newSymbols, from, symbols, size, count);
        System.arraycopy(newTimes, from, times, size, count);
        size += count;
        return count;
    }

    private void makeRoom(int more) {
        if (size + more > times.length) {
            int room = Math.min(CAPACITY, 2 * (size + more));
            episodes = Arrays.copyOf(episodes, room);
            symbols = Arrays.copyOf(symbols, room);
            times = Arrays.copyOf(times, room);
        }
    }
}
