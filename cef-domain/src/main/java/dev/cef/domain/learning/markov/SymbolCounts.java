package dev.cef.domain.learning.markov;

import java.util.Arrays;

/** The symbols that followed one context, in rising order, and how often each did. */
public final class SymbolCounts {
    private final int[] symbols;
    private final double[] counts;
    private final double total;

    public SymbolCounts(int[] symbols, double[] counts) {
        this.symbols = symbols;
        this.counts = counts;
        double sum = 0;
        for (double count : counts) {
            sum += count;
        }
        total = sum;
    }

    public int distinct() {
        return symbols.length;
    }

    public int symbolAt(int index) {
        return symbols[index];
    }

    public double countAt(int index) {
        return counts[index];
    }

    /** Negative for a symbol that never followed. */
    int indexOf(int symbol) {
        return Arrays.binarySearch(symbols, symbol);
    }

    double count(int symbol) {
        int index = indexOf(symbol);
        return index < 0 ? 0 : counts[index];
    }

    public double total() {
        return total;
    }

    /** These counts, with {@code weight} more that are spread as in {@code guess}, as a distribution. */
    public double[] towards(double[] guess, double weight) {
        double[] distribution = new double[guess.length];
        Arrays.setAll(distribution, symbol -> (count(symbol) + weight * guess[symbol]) / (total + weight));
        return distribution;
    }

    /** Scaled to sum to 1; even shares if all are 0. */
    public static double[] normalised(double[] weights) {
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights)
                .map(weight -> sum == 0 ? 1.0 / weights.length : weight / sum)
                .toArray();
    }
}
