package dev.cef.domain.learning.markov;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;

/**
 * The windows of a {@link CounterSuffixTree} in a tenth of the memory, for a model that runs and so seldom needs them. They stand in the
 * tree's own order, in which each shares most of its newest symbols with the one before.
 */
final class PackedCounts {
    private final byte[] bytes;
    private final int windows;

    /** So many symbols, of {@link #bits} each, make one number. */
    private final int together;

    private final int bits;

    PackedCounts(CounterSuffixTree tree, int windows, int symbols) {
        this.windows = windows;
        bits = Integer.SIZE - Integer.numberOfLeadingZeros(symbols);
        together = (Long.SIZE - 1) / bits;
        Packer out = new Packer();
        int[][] before = {{}};
        tree.forEach((context, symbol, count) -> {
            int shared = 0;
            while (shared < Math.min(context.length, before[0].length)
                    && context[context.length - 1 - shared] == before[0][before[0].length - 1 - shared]) {
                shared++;
            }
            out.count(shared).count(context.length - shared).count(symbol);
            for (int from = 0; from < context.length - shared; from += together) {
                long word = 0;
                for (int at = Math.min(from + together, context.length - shared) - 1; at >= from; at--) {
                    word = word << bits | context[at];
                }
                out.count(word);
            }
            // A whole count has few bits, all at the top.
            out.count(Long.reverse(Double.doubleToLongBits(count)));
            before[0] = context;
        });
        bytes = out.take();
    }

    void forEach(CounterSuffixTree.Visitor visitor) {
        Unpacker in = new Unpacker(bytes);
        int[] before = {};
        for (int window = 0; window < windows; window++) {
            int shared = (int) in.count();
            int[] context = new int[shared + (int) in.count()];
            int symbol = (int) in.count();
            long word = 0;
            for (int at = 0; at < context.length - shared; at++) {
                word = at % together == 0 ? in.count() : word >>> bits;
                context[at] = (int) (word & ((1L << bits) - 1));
            }
            System.arraycopy(before, before.length - shared, context, context.length - shared, shared);
            visitor.visit(context.clone(), symbol, Double.longBitsToDouble(Long.reverse(in.count())));
            before = context;
        }
    }
}
