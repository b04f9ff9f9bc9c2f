package dev.cef.domain.evaluation.explain;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.matching.alphabet.Alphabet;
import dev.cef.domain.matching.alphabet.Binning;
import dev.cef.domain.matching.alphabet.Vocabulary;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Minterms and symbols in the names that the pattern file gives. */
public final class SymbolNames {
    private static final int MOST_LISTED = 6;

    private final CompiledPattern pattern;
    private final List<String> conditions;
    private final List<BitSet> where;

    public SymbolNames(CompiledPattern pattern) {
        this.pattern = pattern;
        conditions = Stream.concat(pattern.conditions().stream().map(Words::plain), Stream.of("until"))
                .limit(pattern.minterms().conditions().size())
                .toList();
        where = IntStream.range(0, conditions.size())
                .mapToObj(pattern.minterms()::where)
                .toList();
    }

    String condition(int condition) {
        return conditions.get(condition);
    }

    /** The conditions that hold, joined by +. */
    String minterm(int minterm) {
        String held = IntStream.range(0, conditions.size())
                .filter(condition -> where.get(condition).get(minterm))
                .mapToObj(conditions::get)
                .collect(Collectors.joining("+"));
        return held.isEmpty() ? "(none)" : held;
    }

    /** A set of minterms, as a pattern would say it where one can. */
    String guard(BitSet minterms) {
        int all = pattern.minterms().size();
        if (minterms.cardinality() == all) {
            return "any event";
        }
        List<String> parts = new ArrayList<>();
        BitSet left = (BitSet) minterms.clone();
        for (int side = 0; side < 2 * conditions.size(); side++) {
            int condition = side % conditions.size();
            BitSet atom = (BitSet) where.get(condition).clone();
            atom.flip(0, side == condition ? 0 : all);
            String name = (side == condition ? "" : "~") + conditions.get(condition);
            if (atom.equals(minterms)) {
                return name;
            }
            if (atom.intersects(left) && atom.stream().allMatch(minterms::get)) {
                parts.add(name);
                left.andNot(atom);
            }
        }
        left.stream()
                .limit(MOST_LISTED + 1)
                .forEach(minterm ->
                        parts.add(minterm(minterm).equals("(none)") ? "(none)" : "just " + minterm(minterm)));
        return parts.stream()
                .limit(MOST_LISTED)
                .collect(Collectors.joining(" | ", "", parts.size() > MOST_LISTED ? " | ..." : ""));
    }

    /** A model's symbol: its minterm, and each feature's bin. */
    String symbol(Alphabet alphabet, int symbol) {
        Vocabulary vocabulary = alphabet.vocabulary();
        if (symbol == vocabulary.symbols().size()) {
            return "END";
        }
        List<Integer> bins = vocabulary.symbols().get(symbol).bins();
        // Of the found conditions just one holds, and naming the others would bury it.
        String features = IntStream.range(0, bins.size())
                .filter(i ->
                        !AutoFeatures.isFound(pattern.definition().features().get(i))
                                || !(vocabulary.binnings().get(i) instanceof Binning.Outcome)
                                || bins.get(i) != Truth.FALSE)
                .mapToObj(i -> vocabulary
                        .binnings()
                        .get(i)
                        .describe(bins.get(i), pattern.features().get(i).expression()))
                .collect(Collectors.joining(", "));
        return minterm(alphabet.minterm(symbol))
                + (vocabulary.binnings().isEmpty()
                        ? ""
                        : Words.plain(" [" + (bins.isEmpty() ? "features not seen in training" : features) + "]"));
    }
}
