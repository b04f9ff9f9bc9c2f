package dev.cef.domain.matching.alphabet;

import java.util.Arrays;
import java.util.List;

/**
 * A letter of a model's alphabet, in a form that can be stored.
 *
 * @param minterm as {@link Minterms#spelling} gives it
 * @param bins one for each feature; none for the minterm's fallback, which stands for combinations not seen in training
 */
public record Symbol(String minterm, List<Integer> bins) implements Comparable<Symbol> {
    public Symbol {
        bins = List.copyOf(bins);
    }

    @Override
    public int compareTo(Symbol other) {
        int order = minterm.compareTo(other.minterm);
        return order != 0 ? order : Arrays.compare(bins.toArray(Integer[]::new), other.bins.toArray(Integer[]::new));
    }
}
