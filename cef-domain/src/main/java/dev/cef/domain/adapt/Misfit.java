package dev.cef.domain.adapt;

import dev.cef.domain.markov.PredictionTree;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;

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
        double[][] expected = new double[counts.size()][];
        Arrays.setAll(expected, i -> tree.after(windows.context(counts.window(i))));
        return IntStream.rangeClosed(0, order).anyMatch(length -> {
            // For each context, every symbol's expected count and then its observed one.
            Map<Long, double[]> cells = new LinkedHashMap<>();
            for (int i = 0; i < expected.length; i++) {
                long context = (counts.window(i) & windows.mask(length + 1)) >>> windows.bits();
                double[] row = cells.computeIfAbsent(context, fresh -> new double[2 * tree.symbols()]);
                for (int symbol = 0; symbol < tree.symbols(); symbol++) {
                    row[2 * symbol] += counts.weight(i) * expected[i][symbol];
                }
                row[2 * windows.newest(counts.window(i)) + 1] += counts.weight(i);
            }
            return exceedsChance(cells.values());
        });
    }

    private static boolean exceedsChance(Collection<double[]> rows) {
        double sum = 0;
        double usual = 0;
        for (double[] row : rows) {
            double total = IntStream.range(0, row.length / 2)
                    .mapToDouble(symbol -> row[2 * symbol])
                    .sum();
            for (int cell = 0; cell < row.length; cell += 2) {
                double off = row[cell + 1] - row[cell];
                sum += off * off / (row[cell] + CUSHION);
                usual += row[cell] * (1 - row[cell] / total) / (row[cell] + CUSHION);
            }
        }
        return sum > usual + DEVIATIONS * Math.sqrt(2 * usual);
    }
}
