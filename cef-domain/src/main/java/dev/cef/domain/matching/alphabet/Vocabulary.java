package dev.cef.domain.matching.alphabet;

import java.util.List;

/**
 * What training fixed about the alphabet. Symbols are numbered in this order.
 *
 * @param ends whether END follows them as one more symbol
 */
public record Vocabulary(List<Binning> binnings, List<Symbol> symbols, boolean ends) {
    public Vocabulary {
        binnings = List.copyOf(binnings);
        symbols = List.copyOf(symbols);
    }

    /** With END, if there is one. */
    public int size() {
        return symbols.size() + (ends ? 1 : 0);
    }
}
