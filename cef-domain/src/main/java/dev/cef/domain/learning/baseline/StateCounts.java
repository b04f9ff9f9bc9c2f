package dev.cef.domain.learning.baseline;

import dev.cef.domain.learning.markov.SymbolCounts;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** For each state of a pattern's automaton: which symbols came next, and how long the next match took. Counts add up. */
public final class StateCounts {
    /** What one state saw. {@code waited} is the sum of the {@code waits} waits that ended in a match. */
    public static final class Row {
        private final double[] symbols;
        private double waits;
        private double waited;

        private Row(int symbols) {
            this.symbols = new double[symbols];
        }

        public void count(int symbol, double count) {
            symbols[symbol] += count;
        }

        public void addWaits(double count, double sum) {
            waits += count;
            waited += sum;
        }

        public SymbolCounts tally() {
            int[] seen = IntStream.range(0, symbols.length)
                    .filter(symbol -> symbols[symbol] > 0)
                    .toArray();
            return new SymbolCounts(
                    seen,
                    Arrays.stream(seen).mapToDouble(symbol -> symbols[symbol]).toArray());
        }

        public double waits() {
            return waits;
        }

        public double waited() {
            return waited;
        }
    }

    private final int symbols;
    private final NavigableMap<Integer, Row> rows = new TreeMap<>();

    /** {@code symbols} counts END, if there is one. */
    public StateCounts(int symbols) {
        this.symbols = symbols;
    }

    int symbols() {
        return symbols;
    }

    /** The state's row, to be added to. */
    public Row row(int state) {
        return rows.computeIfAbsent(state, fresh -> new Row(symbols));
    }

    /** Of the states that were seen, in their order. */
    public Map<Integer, Row> rows() {
        return Collections.unmodifiableMap(rows);
    }
}
