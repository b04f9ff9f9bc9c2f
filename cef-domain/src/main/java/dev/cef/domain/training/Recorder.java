package dev.cef.domain.training;

import dev.cef.domain.alphabet.Binning;
import dev.cef.domain.alphabet.Combinations;
import dev.cef.domain.alphabet.Symbol;
import dev.cef.domain.alphabet.Vocabulary;
import dev.cef.domain.column.Rows;
import dev.cef.domain.engine.Episodes;
import dev.cef.domain.engine.Pipeline;
import dev.cef.domain.engine.Stepper;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.pattern.CompiledPattern;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Writes events into a history, finding the symbols as it goes. */
final class Recorder implements Stepper {
    private final CompiledPattern pattern;
    private final List<Binning> binnings;
    private final Limits limits;
    private final Combinations combinations;
    private final History history;
    private final int[] minterms = new int[EventBatch.CAPACITY];
    private final int[] bins = new int[EventBatch.CAPACITY];
    private final int[] found = new int[EventBatch.CAPACITY];
    private boolean sawEnd;

    Recorder(CompiledPattern pattern, List<Binning> binnings, Limits limits) {
        this.pattern = pattern;
        this.binnings = binnings;
        this.limits = limits;
        history = new History(limits, pattern.definition().model().place("order"));
        combinations = new Combinations(pattern.features(), binnings);
    }

    @Override
    public void step(Pipeline pipeline, int from, int to) {
        Rows rows = pipeline.rows();
        Episodes episodes = pipeline.episodes();
        pattern.minterms().classify(pipeline.registers(), rows.batch(), minterms, from, to);
        combinations.find(pipeline.registers(), minterms, bins, found, true, from, to);
        if (!binnings.isEmpty()) {
            limits.check(
                    Limit.SYMBOLS,
                    combinations.size() + (long) pattern.minterms().size(),
                    pattern.definition().features().get(0),
                    "use fewer features, or fewer bins");
        }
        for (int row = from; row < to; row++) {
            if (rows.indexes()[row] == 1) {
                episodes.setState(rows.slots()[row], history.newEpisode());
            }
            history.add((int) episodes.state(rows.slots()[row]), found[row]);
        }
    }

    /** After {@code until} the end is certain, and the chain knows so; counting it would blur the shorter contexts. */
    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        if (!closed) {
            history.add((int) pipeline.episodes().state(slot), History.END);
            sawEnd = true;
        }
    }

    History history() {
        return history;
    }

    /** Fixes the alphabet, and numbers the history by it. Symbols are sorted, so the order of events does not matter. */
    Vocabulary finish() {
        int combined = binnings.isEmpty() ? pattern.minterms().size() : combinations.size();
        List<Symbol> seen = IntStream.rangeClosed(1, combined)
                .mapToObj(combination -> combinations.symbol(combination, pattern.minterms()))
                .toList();
        Set<Symbol> sorted = new TreeSet<>(seen);
        IntStream.range(0, pattern.minterms().size())
                .forEach(minterm -> sorted.add(new Symbol(pattern.minterms().spelling(minterm), List.of())));
        List<Symbol> symbols = List.copyOf(sorted);
        int[] numbers = new int[combined + 1];
        for (int combination = 1; combination <= combined; combination++) {
            numbers[combination] = Collections.binarySearch(symbols, seen.get(combination - 1));
        }
        history.renumber(numbers, symbols.size());
        return new Vocabulary(binnings, symbols, sawEnd || pattern.ending().byTime());
    }
}
