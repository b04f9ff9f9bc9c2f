package dev.cef.domain.learning.training;

import dev.cef.domain.learning.markov.CounterSuffixTree;
import dev.cef.domain.learning.markov.OrderSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.LongConsumer;

/**
 * Events as symbols, in the order in which they came, each with its episode and time. The end of an episode is a step
 * too, unless {@code until} ended it. It takes 16 bytes a step.
 */
public final class SymbolHistory {
    /** Stands for END until the alphabet is known. */
    static final int END = -1;

    /** All but the last are full. */
    private final List<StepBlock> blocks = new ArrayList<>();

    private final List<String> keys = new ArrayList<>();

    /** The latest time of each stretch, under the number of the first episode after it. */
    private final TreeMap<Integer, Long> stretchEnds = new TreeMap<>();

    private int size;
    private int stretchStart;

    public int size() {
        return size;
    }

    public int episodes() {
        return keys.size();
    }

    public int episode(int step) {
        return blockOf(step).episodes()[step & (StepBlock.CAPACITY - 1)];
    }

    public int symbol(int step) {
        return blockOf(step).symbols()[step & (StepBlock.CAPACITY - 1)];
    }

    public long time(int step) {
        return blockOf(step).times()[step & (StepBlock.CAPACITY - 1)];
    }

    /** The time up to which it is known what became of an episode: the end of its stretch. */
    public long knownUntil(int episode) {
        Map.Entry<Integer, Long> stretch = stretchEnds.higherEntry(episode);
        return stretch == null ? time(size() - 1) : stretch.getValue();
    }

    public String key(int episode) {
        return keys.get(episode);
    }

    /** Oldest first. Not to be changed. */
    List<StepBlock> blocks() {
        return blocks;
    }

    /**
     * Counts steps {@code from} to {@code to - 1}; contexts start empty there.
     *
     * @param checkEntries is told how much the contexts take, and may refuse
     */
    CounterSuffixTree count(int order, int from, int to, LongConsumer checkEntries) {
        return count(new CounterSuffixTree(order), from, to, checkEntries);
    }

    /** As above, on top of other counts. */
    CounterSuffixTree count(CounterSuffixTree counts, int from, int to, LongConsumer checkEntries) {
        int order = counts.order();
        int[] contexts = new int[episodes()];
        Arrays.fill(contexts, CounterSuffixTree.EMPTY);
        for (StepBlock block : blocks) {
            int start = Math.max(0, from - block.first());
            int stop = Math.min(block.size(), to - block.first());
            if (start < stop) {
                counts.count(contexts, block.episodes(), block.symbols(), start, stop);
                // On noise each event is a new context. An order that the search may choose is never refused.
                if (order > OrderSearch.HIGHEST_ORDER) {
                    checkEntries.accept((long) order * counts.contexts());
                }
            }
        }
        return counts;
    }

    /** The steps from {@code from} on, with other symbols. Episodes that are under way there start afresh. */
    SymbolHistory copy(int from, IntUnaryOperator symbolAt) {
        SymbolHistory copy = new SymbolHistory();
        int[] numbers = new int[episodes()];
        Arrays.fill(numbers, -1);
        for (int step = from; step < size(); step++) {
            if (numbers[episode(step)] < 0) {
                numbers[episode(step)] = copy.newEpisode(key(episode(step)));
            }
            copy.add(numbers[episode(step)], symbolAt.applyAsInt(step), time(step));
        }
        return copy;
    }

    /** Each key's steps alone. */
    Map<String, SymbolHistory> byKey() {
        Map<String, SymbolHistory> parts = new HashMap<>();
        SymbolHistory[] partOf = new SymbolHistory[episodes()];
        int[] numbers = new int[episodes()];
        for (int episode = 0; episode < episodes(); episode++) {
            partOf[episode] = parts.computeIfAbsent(key(episode), fresh -> new SymbolHistory());
            numbers[episode] = partOf[episode].newEpisode(key(episode));
        }
        for (int step = 0; step < size(); step++) {
            partOf[episode(step)].add(numbers[episode(step)], symbol(step), time(step));
        }
        return parts;
    }

    /** No episode so far goes on in the steps to come. */
    void endStretch() {
        endStretch(Long.MIN_VALUE);
    }

    /** For a stretch whose other keys, which are not in this history, had a step as late as this. */
    void endStretch(long elsewhere) {
        long latest = elsewhere;
        for (StepBlock block : blocks.subList(stretchStart >>> StepBlock.BITS, blocks.size())) {
            for (int i = Math.max(0, stretchStart - block.first()); i < block.size(); i++) {
                latest = Math.max(latest, block.times()[i]);
            }
        }
        stretchStart = size;
        stretchEnds.putIfAbsent(episodes(), latest);
    }

    int newEpisode(String key) {
        keys.add(key);
        return keys.size() - 1;
    }

    void add(int episode, int symbol, long time) {
        blockWithRoom().add(episode, symbol, time);
        size = Math.incrementExact(size);
    }

    /** Adds rows {@code from} to {@code to - 1}. */
    void addAll(int[] episodes, int[] symbols, long[] times, int from, int to) {
        int done = from;
        while (done < to) {
            int added = blockWithRoom().addAll(episodes, symbols, times, done, to);
            size = Math.addExact(size, added);
            done += added;
        }
    }

    void renumber(IntUnaryOperator numbers, int end) {
        for (StepBlock block : blocks) {
            int[] symbols = block.symbols();
            for (int i = 0; i < block.size(); i++) {
                symbols[i] = symbols[i] == END ? end : numbers.applyAsInt(symbols[i]);
            }
        }
    }

    private StepBlock blockOf(int step) {
        return blocks.get(step >>> StepBlock.BITS);
    }

    private StepBlock blockWithRoom() {
        if (size % StepBlock.CAPACITY == 0) {
            blocks.add(new StepBlock(size));
        }
        return blockOf(size);
    }
}
