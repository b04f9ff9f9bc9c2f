package dev.cef.domain.learning.markov;

import dev.cef.domain.packed.IntList;
import dev.cef.domain.packed.PairMap;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * A tree as a deterministic automaton. Its states are the prefixes of the tree's contexts, and it is always in the
 * longest of them that is a suffix of the history (Aho and Corasick, 1975). State 0 is the empty context.
 */
public final class ContextAutomaton implements Predictor {
    private final int symbols;
    private final int[] next;
    private final IntList parents = new IntList();
    private final IntList lasts = new IntList();
    private final double[][] distributions;

    /**
     * The automaton whose states are the prefixes of {@code labels}, which include the tree's own.
     *
     * @param checkEntries is told how large the table will be, and may refuse
     */
    public ContextAutomaton(SuffixModel tree, List<int[]> labels, LongConsumer checkEntries) {
        symbols = tree.symbols();
        PairMap trie = new PairMap();

        parents.add(-1);
        lasts.add(-1);
        for (int[] label : labels) {
            int state = 0;
            for (int symbol : label) {
                if (trie.get(state, symbol) == PairMap.ABSENT) {
                    trie.put(state, symbol, parents.size());
                    parents.add(state);
                    lasts.add(symbol);
                }
                state = trie.get(state, symbol);
            }

            checkEntries.accept((long) parents.size() * symbols);
        }
        next = new int[parents.size() * symbols];
        distributions = new double[parents.size()][];
        Arrays.setAll(distributions, state -> tree.after(history(state)));
        link(trie);
    }

    @Override
    public int start(int dfaState) {
        return 0;
    }

    @Override
    public int find(int dfaState, int[] history) {
        return Arrays.stream(history)
                .filter(symbol -> symbol >= 0 && symbol < symbols)
                .reduce(0, this::next);
    }

    @Override
    public int symbols() {
        return symbols;
    }

    @Override
    public int next(int state, int symbol) {
        return next[state * symbols + symbol];
    }

    @Override
    public double[] distribution(int state) {
        return distributions[state];
    }

    @Override
    public int[] history(int state) {
        IntList newestFirst = new IntList();
        for (int at = state; at != 0; at = parents.get(at)) {
            newestFirst.add(lasts.get(at));
        }
        int[] history = new int[newestFirst.size()];
        Arrays.setAll(history, i -> newestFirst.get(history.length - 1 - i));
        return history;
    }

    /** Breadth first, so that a state's longest proper suffix is complete before the state borrows from it. */
    private void link(PairMap trie) {
        int[] suffixes = new int[parents.size()];
        IntList queue = new IntList();
        queue.add(0);
        for (int head = 0; head < queue.size(); head++) {
            int state = queue.get(head);

            for (int symbol = 0; symbol < symbols; symbol++) {
                int longer = trie.get(state, symbol);
                int shorter = state == 0 ? 0 : next(suffixes[state], symbol);
                next[state * symbols + symbol] = longer == PairMap.ABSENT ? shorter : longer;
                if (longer != PairMap.ABSENT) {
                    suffixes[longer] = shorter;
                    queue.add(longer);
                }
            }
        }
    }
}
