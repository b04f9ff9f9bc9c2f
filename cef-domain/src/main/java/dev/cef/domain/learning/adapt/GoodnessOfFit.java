package dev.cef.domain.learning.adapt;

import dev.cef.domain.learning.markov.PredictionTree;

/**
 * Whether a tree is plainly wrong about some counts: Pearson's chi-square of the symbols after the contexts of each
 * length, against what it expects there. Where it is not, no rebuilt tree can win clearly, and this is far cheaper.
 */
final class GoodnessOfFit {
    private static final double DEVIATIONS = 3;

    /** Added to each expected count, so that one rare symbol is no proof. */
    private static final double CUSHION = 1;

    private final WindowCounts contexts;
    private final int width;

    /** For each context, every symbol's expected count and then its observed one. */
    private final double[] cells;

    /** {@code contexts} holds all that there will be. */
    private GoodnessOfFit(WindowCounts contexts, int width) {
        this.contexts = contexts;
        this.width = width;
        cells = new double[Math.multiplyExact(contexts.size(), width)];
    }

    /** The counts' windows have no more than {@code order} + 1 symbols. */
    static boolean shows(PredictionTree tree, WindowCounts counts, PackedWindows windows, int order) {
        GoodnessOfFit table = of(tree, counts, windows);
        for (int length = order; !table.exceedsChance(); length--) {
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

    /** The sums over what the mask keeps of the contexts. */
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

    private boolean exceedsChance() {
        double sum = 0;
        double usual = 0;
        for (int row = 0; row < contexts.size(); row++) {
            for (int cell = row * width; cell < (row + 1) * width; cell += 2) {
                double off = cells[cell + 1] - cells[cell];
                sum += off * off / (cells[cell] + CUSHION);
                usual += cells[cell] * (1 - cells[cell] / contexts.weight(row)) / (cells[cell] + CUSHION);
            }
        }
        return sum > usual + DEVIATIONS * Math.sqrt(2 * usual);
    }
}
