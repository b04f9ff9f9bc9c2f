package dev.cef.domain.training;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.markov.CounterSuffixTree;
import dev.cef.domain.markov.OrderSearch;
import dev.cef.domain.packed.IntList;

/** Training events as symbols, in the order in which they came, each with its episode. It takes 8 bytes an event. */
public final class History {
    /** Stands for END until the alphabet is known. */
    static final int END = -1;

    private final IntList episodes = new IntList();
    private final IntList symbols = new IntList();
    private final Limits limits;
    private final Text orderPlace;
    private int episodeCount;

    History(Limits limits, Text orderPlace) {
        this.limits = limits;
        this.orderPlace = orderPlace;
    }

    public int size() {
        return symbols.size();
    }

    public int episodes() {
        return episodeCount;
    }

    public int episode(int step) {
        return episodes.get(step);
    }

    public int symbol(int step) {
        return symbols.get(step);
    }

    /** Counts steps {@code from} to {@code to - 1}; contexts start empty there. */
    public CounterSuffixTree count(int order, int from, int to) {
        CounterSuffixTree counts = new CounterSuffixTree(order);
        int[] contexts = new int[episodeCount];
        for (int step = from; step < to; step++) {
            contexts[episode(step)] = counts.count(contexts[episode(step)], symbol(step));
            // On noise each event is a new context. An order that the search may choose is never refused.
            if (order > OrderSearch.HIGHEST_ORDER) {
                limits.checkEntries(
                        (long) order * contexts[episode(step)],
                        orderPlace,
                        "choose a lower order, or leave it to 'auto'");
            }
        }
        return counts;
    }

    int newEpisode() {
        return episodeCount++;
    }

    void add(int episode, int symbol) {
        episodes.add(episode);
        symbols.add(symbol);
    }

    void renumber(int[] numbers, int end) {
        for (int step = 0; step < size(); step++) {
            symbols.set(step, symbol(step) == END ? end : numbers[symbol(step)]);
        }
    }
}
