package dev.cef.domain.learning.markov;

import dev.cef.domain.packed.IntList;
import dev.cef.domain.packed.PairMap;
import dev.cef.domain.packed.PairTable;
import dev.cef.domain.packed.Tuples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * How often each symbol followed each context of up to {@code order} symbols. Only the longest context of each event is
 * stored, as a window; the tree's inner nodes are sums of windows, formed as a learner walks down. So counting costs one
 * look-up an event at any order, and two trees merge by adding their windows.
 */
public final class CounterSuffixTree {
    /** The context in which an episode starts. */
    public static final int EMPTY = 0;

    /** Takes one window, whose context has its oldest symbol first. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int[] context, int symbol, double count);
    }

    private static final int UNKNOWN = -1;

    private final int order;

    /** Newest symbol first, which is the way down the tree. */
    private final Tuples contexts = new Tuples();

    private final PairTable windows = new PairTable(8, 1 << 19);
    private final IntList contextOf = new IntList();
    private final IntList symbolOf = new IntList();
    private final IntList successorOf = new IntList();
    private final IntList scratch = new IntList();
    private double[] counts = new double[16];

    /** Where it is set, it holds the windows, and the fields above are empty. */
    private @Nullable PackedCounts packed;

    private int packedContexts;

    public CounterSuffixTree(int order) {
        this.order = order;
        contexts.intern(scratch);
    }

    public int order() {
        return order;
    }

    /** How many there are, but for the empty one. */
    public int contexts() {
        return packed == null ? contexts.size() - 1 : packedContexts;
    }

    /** The same counts in little memory. Nothing may be added to them, and each walk unpacks them anew. */
    public CounterSuffixTree packed(int symbols) {
        CounterSuffixTree small = new CounterSuffixTree(order);
        small.packed = packed == null ? new PackedCounts(this, symbolOf.size(), symbols) : packed;
        small.packedContexts = contexts();
        return small;
    }

    /**
     * Counts rows {@code from} to {@code to - 1}, each in its episode's context, which it moves on. All windows are
     * found before any is added to: a store whose address is late holds up the loads after it.
     */
    public void count(int[] contextOfEpisode, int[] episodes, int[] symbols, int from, int to) {
        int[] found = new int[to];
        int row = followKnown(contextOfEpisode, episodes, symbols, found, from, to);
        while (row < to) {
            findSuccessor(window(contextOfEpisode[episodes[row]], symbols[row]));
            row = followKnown(contextOfEpisode, episodes, symbols, found, row, to);
        }
        for (int i = from; i < to; i++) {
            counts[found[i]]++;
        }
    }

    /** Adds to a window. The context has its oldest symbol first, and is cut to this tree's order. */
    public void add(int[] context, int symbol, double count) {
        scratch.clear();
        for (int depth = 0; depth < Math.min(order, context.length); depth++) {
            scratch.add(context[context.length - 1 - depth]);
        }
        int window = window(contexts.intern(scratch), symbol);
        counts[window] += count;
    }

    /** Visits the windows in an order that depends on the counts alone, not on how they came. */
    public void forEach(Visitor visitor) {
        if (packed == null) {
            visit(root(), visitor);
        } else {
            packed.forEach(visitor);
        }
    }

    /** The empty context. Each call gives a walk of its own. */
    Node root() {
        if (packed != null) {
            CounterSuffixTree whole = new CounterSuffixTree(order);
            packed.forEach(whole::add);
            return whole.root();
        }
        long[] entries = new long[symbolOf.size()];
        Arrays.setAll(entries, window -> window);
        return new Node(entries, 0, entries.length, 0, UNKNOWN);
    }

    private void visit(Node node, Visitor visitor) {
        if (node.windows() == 1) {
            visit((int) node.entries[node.from], visitor);
            return;
        }
        List<Node> children = node.children();
        int end = children.isEmpty() ? node.to : children.get(0).from;
        node.sortBy(symbolOf::get, node.from, end);
        for (int i = node.from; i < end; i++) {
            visit((int) node.entries[i], visitor);
        }
        children.forEach(child -> visit(child, visitor));
    }

    private void visit(int window, Visitor visitor) {
        int context = contextOf.get(window);
        int[] symbols = new int[contexts.length(context)];
        Arrays.setAll(symbols, i -> contexts.get(context, symbols.length - 1 - i));
        visitor.visit(symbols, symbolOf.get(window), counts[window]);
    }

    /** Stops at the first row whose window or successor is new, and gives that row. So its loop calls nothing. */
    private int followKnown(int[] contextOfEpisode, int[] episodes, int[] symbols, int[] found, int from, int to) {
        for (int row = from; row < to; row++) {
            int window = windows.get(contextOfEpisode[episodes[row]], symbols[row]);
            if (window == PairMap.ABSENT || successorOf.get(window) == UNKNOWN) {
                return row;
            }
            found[row] = window;
            contextOfEpisode[episodes[row]] = successorOf.get(window);
        }
        return to;
    }

    /** The context after the window's symbol. */
    private void findSuccessor(int window) {
        int context = contextOf.get(window);
        scratch.clear();
        for (int depth = 0; depth < order && depth <= contexts.length(context); depth++) {
            scratch.add(depth == 0 ? symbolOf.get(window) : contexts.get(context, depth - 1));
        }
        successorOf.set(window, contexts.intern(scratch));
    }

    private int window(int context, int symbol) {
        int window = windows.get(context, symbol);
        if (window == PairMap.ABSENT) {
            window = symbolOf.size();
            windows.put(context, symbol, window);
            contextOf.add(context);
            symbolOf.add(symbol);
            successorOf.add(UNKNOWN);
            if (window == counts.length) {
                counts = Arrays.copyOf(counts, window + window / 2);
            }
        }
        return window;
    }

    /** One context: a stretch of the walk's windows, which it sorts in place to find its children. */
    final class Node {
        /** A sorting key in the upper half, a window in the lower. */
        private final long[] entries;

        private final int from;
        private final int to;
        private final int depth;
        private final int symbol;

        private Node(long[] entries, int from, int to, int depth, int symbol) {
            this.entries = entries;
            this.from = from;
            this.to = to;
            this.depth = depth;
            this.symbol = symbol;
        }

        /** The context's oldest symbol. */
        public int symbol() {
            return symbol;
        }

        /** How many distinct windows end in this context. */
        public int windows() {
            return to - from;
        }

        /** What followed this context. {@code sums} is scratch space as long as the alphabet, and all 0. */
        public SymbolCounts tally(double[] sums) {
            IntList seen = new IntList();
            for (int i = from; i < to; i++) {
                int window = (int) entries[i];
                if (sums[symbolOf.get(window)] == 0 && counts[window] > 0) {
                    seen.add(symbolOf.get(window));
                }
                sums[symbolOf.get(window)] += counts[window];
            }
            seen.sort();
            double[] found = new double[seen.size()];
            for (int i = 0; i < found.length; i++) {
                found[i] = sums[seen.get(i)];
                sums[seen.get(i)] = 0;
            }
            return new SymbolCounts(seen.toArray(), found);
        }

        /** The contexts that reach one symbol further back, in the order of that symbol. */
        public List<Node> children() {
            sortBy(
                    window -> contexts.length(contextOf.get(window)) > depth
                            ? contexts.get(contextOf.get(window), depth)
                            : UNKNOWN,
                    from,
                    to);
            List<Node> children = new ArrayList<>();
            int start = from;
            for (int i = from + 1; i <= to; i++) {
                int older = (int) (entries[start] >> 32);
                if (i == to || (int) (entries[i] >> 32) != older) {
                    if (older != UNKNOWN) {
                        children.add(new Node(entries, start, i, depth + 1, older));
                    }
                    start = i;
                }
            }
            return children;
        }

        private void sortBy(IntUnaryOperator key, int start, int end) {
            for (int i = start; i < end; i++) {
                entries[i] = (long) key.applyAsInt((int) entries[i]) << 32 | (int) entries[i];
            }
            Arrays.sort(entries, start, end);
        }
    }
}
