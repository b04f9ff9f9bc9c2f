package dev.cef.domain.learning.adapt;

import dev.cef.domain.learning.markov.PredictionTree;

/**
 * Tests whether a tree predicts some counts badly. For each context length, Pearson's chi-square test compares the
 * symbols that followed with those that the tree expects. If the tree fits, no rebuilt one can win clearly, and this
 * test is far cheaper than rebuilding.
 */
final class GoodnessOfFit {
    private static final double DEVIATIONS = 3;

    /** Added to each expected count, so that one rare symbol cannot fail the test. */
    private static final double PSEUDOCOUNT = 1;

    private final WindowCounts contexts;
    private final int width;

    /** For each context, every symbol's expected count and then its observed one. */
    private final double[] cells;

    /** {@code contexts} must be complete: it may not grow afterwards. */
    private GoodnessOfFit(WindowCounts contexts, int width) {
        this.contexts = contexts;
        this.width = width;
        cells = new double[Math.multiplyExact(contexts.size(), width)];
    }

    /** Whether the test fails for any context length. The windows have at most {@code order} + 1 symbols. */
    static boolean fitsBadly(
            PredictionTree tree, WindowCounts counts, PackedWindows windows, int order, ChiSquareTail tail) {
        GoodnessOfFit table = of(tree, counts, windows);
        for (int length = order; !table.exceedsChance(tail); length--) {
            if (length == 0) {
                return false;
            }
            table = table.shortened(windows.mask(length) >>> windows.bits());
        }
        return true;
    }

    private static GoodnessOfFit of(PredictionTree tree, WindowCounts counts, PackedWindows windows) {
        WindowCounts contexts = new WindowCounts(counts.size());
        int[] rows = new int[counts.size()];
        for (int i = 0; i < rows.length; i++) {
            rows[i] = contexts.add(counts.window(i) >>> windows.bits(), counts.weight(i));
        }
        GoodnessOfFit table = new GoodnessOfFit(contexts, 2 * tree.symbols());
        for (int i = 0; i < rows.length; i++) {
            table.cells[rows[i] * table.width + 2 * windows.newest(counts.window(i)) + 1] += counts.weight(i);
        }
        for (int row = 0; row < contexts.size(); row++) {
            double[] expected = tree.after(windows.symbols(contexts.window(row)));
            for (int symbol = 0; symbol < tree.symbols(); symbol++) {
                table.cells[row * table.width + 2 * symbol] = contexts.weight(row) * expected[symbol];
            }
        }
        return table;
    }

    /** The table for shorter contexts: rows that are equal under the mask are added up. */
    private GoodnessOfFit shortened(long mask) {
        WindowCounts shorter = new WindowCounts(contexts.size());
        int[] rows = new int[contexts.size()];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = shorter.add(contexts.window(row) & mask, contexts.weight(row));
        }
        GoodnessOfFit table = new GoodnessOfFit(shorter, width);
        for (int row = 0; row < rows.length; row++) {
            for (int cell = 0; cell < width; cell++) {
                table.cells[rows[row] * width + cell] += cells[row * width + cell];
            }
        }
        return table;
    }

    private boolean exceedsChance(ChiSquareTail tail) {
        double statistic = 0;
        // The statistic's expected value if the tree is right, which serves as the degrees of freedom.
        double degrees = 0;
        for (int row = 0; row < contexts.size(); row++) {
            for (int cell = row * width; cell < (row + 1) * width; cell += 2) {
                double residual = cells[cell + 1] - cells[cell];
                statistic += residual * residual / (cells[cell] + PSEUDOCOUNT);
                degrees += cells[cell] * (1 - cells[cell] / contexts.weight(row)) / (cells[cell] + PSEUDOCOUNT);
            }
        }
        return statistic > degrees && statistic > tail.criticalValue(degrees, DEVIATIONS);
    }
}
