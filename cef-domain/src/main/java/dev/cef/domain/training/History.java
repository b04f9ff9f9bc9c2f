package dev.cef.domain.training;

import dev.cef.domain.markov.CounterSuffixTree;
import dev.cef.domain.markov.OrderSearch;
import dev.cef.domain.packed.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;

/**
 * Events as symbols, in the order in which they came, each with its episode and time. The end of an episode is a step
 * too, unless {@code until} ended it. It takes 16 bytes a step.
 */
public final class History {
    /** Stands for END until the alphabet is known. */
    static final int END = -1;

    private final IntList episodes = new IntList();
    private final IntList symbols = new IntList();
    private final List<String> keys = new ArrayList<>();
    private long[] times = new long[16];

    public int size() {
        return symbols.size();
    }

    public int episodes() {
        return keys.size();
    }

    public int episode(int step) {
        return episodes.get(step);
    }

    public int symbol(int step) {
        return symbols.get(step);
    }

    public long time(int step) {
        return times[step];
    }

    public String key(int episode) {
        return keys.get(episode);
    }

    /**
     * Counts steps {@code from} to {@code to - 1}; contexts start empty there.
     *
     * @param checkEntries is told how much the contexts take, and may refuse
     */
    public CounterSuffixTree count(int order, int from, int to, LongConsumer checkEntries) {
        CounterSuffixTree counts = new CounterSuffixTree(order);
        int[] contexts = new int[episodes()];
        for (int step = from; step < to; step++) {
            contexts[episode(step)] = counts.count(contexts[episode(step)], symbol(step));
            // On noise each event is a new context. An order that the search may choose is never refused.
            if (order > OrderSearch.HIGHEST_ORDER) {
                checkEntries.accept((long) order * contexts[episode(step)]);
            }
        }
        return counts;
    }

    /** Each key's steps alone. */
    Map<String, History> byKey() {
        Map<String, History> parts = new HashMap<>();
        History[] partOf = new History[episodes()];
        int[] numbers = new int[episodes()];
        for (int episode = 0; episode < episodes(); episode++) {
            partOf[episode] = parts.computeIfAbsent(key(episode), fresh -> new History());
            numbers[episode] = partOf[episode].newEpisode(key(episode));
        }
        for (int step = 0; step < size(); step++) {
            partOf[episode(step)].add(numbers[episode(step)], symbol(step), time(step));
        }
        return parts;
    }

    int newEpisode(String key) {
        keys.add(key);
        return keys.size() - 1;
    }

    void add(int episode, int symbol, long time) {
        if (size() == times.length) {
            times = Arrays.copyOf(times, Math.addExact(size(), size() / 2));
        }
        times[size()] = time;
        episodes.add(episode);
        symbols.add(symbol);
    }

    void renumber(IntUnaryOperator numbers, int end) {
        for (int step = 0; step < size(); step++) {
            symbols.set(step, symbol(step) == END ? end : numbers.applyAsInt(symbol(step)));
        }
    }
}
