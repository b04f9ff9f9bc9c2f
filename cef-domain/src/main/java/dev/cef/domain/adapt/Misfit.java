package dev.cef.domain.adapt;

import dev.cef.domain.markov.PredictionTree;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Whether a tree is plainly wrong about some counts: Pearson's chi-square of the symbols after the contexts of each
 * length, against what it expects there. Where it is not, no rebuilt tree can win clearly, and this is far cheaper.
 */
final class Misfit {
    private static final double DEVIATIONS = 3;

    /** Added to each expected count, so that one rare symbol is no proof. */
    private static final double CUSHION = 1;

    private Misfit() {}

    static boolean shows(PredictionTree tree, WindowCounts counts, Windows windows, int order) {
        // For each context, every symbol's expected count and then its observed one.
        Map<Long, double[]> rows = new LinkedHashMap<>();
        for (int i = 0; i < counts.size(); i++) {
            long window = counts.window(i);
            double[] expected = tree.after(windows.context(window));
            double[] row = rows.computeIfAbsent(
                    (window & windows.mask(order + 1)) >>> windows.bits(), fresh -> new double[2 * tree.symbols()]);
            for (int symbol = 0; symbol < tree.symbols(); symbol++) {
                row[2 * symbol] += counts.weight(i) * expected[symbol];
            }
            row[2 * windows.newest(window) + 1] += counts.weight(i);
        }
        for (int length = order; !exceedsChance(rows.values()); length--) {
            if (length == 0) {
                return false;
            }
            rows = addUp(rows, windows.mask(length) >>> windows.bits());
        }
        return true;
    }

    /** The rows of shorter contexts. It uses up the given ones. */
    private static Map<Long, double[]> addUp(Map<Long, double[]> rows, long mask) {
        Map<Long, double[]> shorter = new LinkedHashMap<>();
        rows.forEach((context, row) -> {
            double[] sum = shorter.putIfAbsent(context & mask, row);
            for (int cell = 0; sum != null && cell < row.length; cell++) {
                sum[cell] += row[cell];
            }
        });
        return shorter;
    }

    private static boolean exceedsChance(Collection<double[]> rows) {
        double sum = 0;
        double usual = 0;
        for (double[] row : rows) {
            double total = 0;
            for (int cell = 0; cell < row.length; cell += 2) {
                total += row[cell];
            }
            for (int cell = 0; cell < row.length; cell += 2) {
                double off = row[cell + 1] - row[cell];
                sum += off * off / (row[cell] + CUSHION);
                usual += row[cell] * (1 - row[cell] / total) / (row[cell] + CUSHION);
            }
        }
        return sum > usual + DEVIATIONS * Math.sqrt(2 * usual);
    }
}
