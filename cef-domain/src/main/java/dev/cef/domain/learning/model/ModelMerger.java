package dev.cef.domain.learning.model;

import dev.cef.domain.learning.baseline.StateCounts;
import dev.cef.domain.learning.markov.CounterSuffixTree;
import dev.cef.domain.learning.markov.SymbolCounts;
import dev.cef.domain.learning.timing.StepTimes;
import dev.cef.domain.matching.alphabet.Binning;
import dev.cef.domain.matching.alphabet.Symbol;
import dev.cef.domain.matching.alphabet.Vocabulary;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Adds up models of one pattern that were trained on different events. */
public final class ModelMerger {
    private final Vocabulary vocabulary;
    private final int order;

    private ModelMerger(Vocabulary vocabulary, int order) {
        this.vocabulary = vocabulary;
        this.order = order;
    }

    /**
     * The model that training on the events of both, as separate stretches, gives with the first one's settings. A
     * key's own counts are those of the models that kept any for it.
     *
     * @throws IllegalArgumentException unless both have the same bins, order of counts and scope, and no hidden model
     */
    public static TableModel merge(TableModel first, TableModel second) {
        if (!bounds(first).equals(bounds(second))
                || first.counts().order() != second.counts().order()
                || (first.keys() == null) != (second.keys() == null)
                || first.global().hidden() != null
                || second.global().hidden() != null) {
            throw new IllegalArgumentException(
                    "only models with the same bins, order and scope, and without hidden states, add up");
        }
        List<Symbol> symbols = Stream.of(first, second)
                .flatMap(model -> model.vocabulary().symbols().stream())
                .distinct()
                .sorted()
                .toList();
        Vocabulary union = new Vocabulary(
                first.vocabulary().binnings(),
                symbols,
                first.vocabulary().ends() || second.vocabulary().ends());
        ModelMerger merger = new ModelMerger(union, first.counts().order());
        LearnedCounts global = merger.empty();
        Map<String, LearnedCounts> keys = new HashMap<>();
        StepTimes times = new StepTimes();
        for (TableModel model : List.of(first, second)) {
            int[] numbers = merger.numbers(model.vocabulary());
            add(model.global(), numbers, global);
            times.addAll(model.times(), symbol -> numbers[symbol]);
            Map<String, LearnedCounts> own = model.keys();
            if (own != null) {
                own.forEach((key, known) -> add(known, numbers, keys.computeIfAbsent(key, fresh -> merger.empty())));
            }
        }
        return new TableModel(
                first.pattern(),
                first.files(),
                first.plugins(),
                union,
                global,
                first.keys() == null ? null : keys,
                times);
    }

    private LearnedCounts empty() {
        return new LearnedCounts(new CounterSuffixTree(order), new StateCounts(vocabulary.size()), null);
    }

    /** Each symbol's number in the union, and then END's. */
    private int[] numbers(Vocabulary part) {
        return IntStream.concat(
                        part.symbols().stream()
                                .mapToInt(symbol -> Collections.binarySearch(vocabulary.symbols(), symbol)),
                        IntStream.of(vocabulary.symbols().size()))
                .toArray();
    }

    private static void add(LearnedCounts part, int[] numbers, LearnedCounts sum) {
        part.counts()
                .forEach((context, symbol, count) -> sum.counts()
                        .add(Arrays.stream(context).map(old -> numbers[old]).toArray(), numbers[symbol], count));
        part.states().rows().forEach((state, row) -> {
            StateCounts.Row total = sum.states().row(state);
            SymbolCounts tally = row.tally();
            for (int i = 0; i < tally.distinct(); i++) {
                total.count(numbers[tally.symbolAt(i)], tally.countAt(i));
            }
            total.addWaits(row.waits(), row.waited());
        });
    }

    private static List<?> bounds(TableModel model) {
        return model.vocabulary().binnings().stream().map(Binning::bounds).toList();
    }
}
