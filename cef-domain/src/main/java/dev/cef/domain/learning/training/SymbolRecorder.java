package dev.cef.domain.learning.training;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.matching.alphabet.Binning;
import dev.cef.domain.matching.alphabet.Combinations;
import dev.cef.domain.matching.alphabet.Symbol;
import dev.cef.domain.matching.alphabet.Vocabulary;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds the symbols of training events as they come. */
final class SymbolRecorder implements HistoryWriter.Encoder {
    private final CompiledPattern pattern;
    private final List<Binning> binnings;
    private final Limits limits;
    private final Combinations combinations;

    SymbolRecorder(CompiledPattern pattern, List<Binning> binnings, Limits limits) {
        this.pattern = pattern;
        this.binnings = binnings;
        this.limits = limits;
        combinations = new Combinations(pattern.features(), binnings);
    }

    @Override
    public void encode(Registers registers, int[] minterms, int[] bins, int[] symbols, int from, int to) {
        combinations.find(registers, minterms, bins, symbols, true, from, to);
        if (!binnings.isEmpty()) {
            limits.check(
                    Limit.SYMBOLS,
                    combinations.size() + (long) pattern.minterms().size(),
                    pattern.definition().features().get(0),
                    "use fewer features, or fewer bins");
        }
    }

    /** Fixes the alphabet, and numbers the history by it. Symbols are sorted, so the order of events does not matter. */
    Vocabulary finish(SymbolHistory history, boolean sawEnd) {
        int combined = binnings.isEmpty() ? pattern.minterms().size() : combinations.size();
        List<Symbol> seen = IntStream.rangeClosed(1, combined)
                .mapToObj(combination -> combinations.symbol(combination, pattern.minterms()))
                .toList();
        Set<Symbol> sorted = new TreeSet<>(seen);
        IntStream.range(0, pattern.minterms().size())
                .forEach(minterm -> sorted.add(new Symbol(pattern.minterms().spelling(minterm), List.of())));
        List<Symbol> symbols = List.copyOf(sorted);
        int[] numbers = seen.stream()
                .mapToInt(symbol -> Collections.binarySearch(symbols, symbol))
                .toArray();
        history.renumber(combination -> numbers[combination - 1], symbols.size());
        return new Vocabulary(binnings, symbols, sawEnd || pattern.ending().byTime());
    }
}
