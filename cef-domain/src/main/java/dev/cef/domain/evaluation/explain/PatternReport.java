package dev.cef.domain.evaluation.explain;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.matching.alphabet.Minterms;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A compiled pattern as text, or its automaton as Graphviz. */
public final class PatternReport {
    private static final int MOST_SHOWN = 200;

    private final CompiledPattern pattern;

    public PatternReport(CompiledPattern pattern) {
        this.pattern = pattern;
    }

    public List<String> lines() {
        PatternDefinition definition = pattern.definition();
        List<String> lines = new ArrayList<>(List.of(
                Words.plain("Pattern " + definition.name() + ": "
                        + definition.pattern().value().strip()),
                "",
                "Conditions"));
        for (Named entry : definition.define()) {
            lines.add(Words.plain("  " + entry.name().value() + ": "
                            + entry.value().value().strip())
                    + verdict(entry, pattern.compiler().limits()));
        }
        if (!definition.features().isEmpty()) {
            lines.addAll(List.of("", "Features"));
            definition
                    .features()
                    .forEach(feature ->
                            lines.add("  " + Words.plain(feature.value().strip())));
        }
        if (!pattern.hasTable()) {
            lines.addAll(List.of(
                    "", "Matcher: partial matches, since " + pattern.matching().whyNoTable()));
            lines.addAll(new PositionReport(pattern.partialPlan()).lines(MOST_SHOWN));
            return lines;
        }
        Dfa dfa = pattern.dfa();
        SymbolNames names = new SymbolNames(pattern);
        lines.addAll(List.of(
                "",
                "Matcher: a table"
                        + (pattern.matching().measures().isEmpty()
                                ? ""
                                : ", with partial matches beside it for the measures")));
        lines.addAll(List.of("", "Minterms: the " + dfa.minterms() + " sets of conditions that can hold together"));
        list(dfa.minterms(), minterm -> List.of("  " + names.minterm(minterm)), lines);
        lines.addAll(List.of(
                "",
                "Automaton: " + dfa.states() + " states, starting at 0"
                        + (dfa.canMatch() ? "" : "; no events can ever match")));
        MatchProgress progress = new MatchProgress(pattern, names);
        list(dfa.states(), state -> stateLines(state, progress, names), lines);
        return lines;
    }

    /** Final states have two rings. */
    public List<String> dot() {
        List<String> lines = new ArrayList<>(List.of(
                "digraph " + quoted(pattern.definition().name()) + " {",
                "  rankdir=LR;",
                "  node [shape=circle];",
                "  start [shape=point];",
                "  start -> 0;"));
        if (!pattern.hasTable()) {
            lines.addAll(new PositionReport(pattern.partialPlan()).edges(PatternReport::quoted));
            lines.add("}");
            return lines;
        }
        Dfa dfa = pattern.dfa();
        SymbolNames names = new SymbolNames(pattern);
        if (dfa.usesEnd()) {
            lines.add("  end [shape=doublecircle, label=\"$\"];");
        }
        for (int state = 0; state < dfa.states(); state++) {
            String from = "  " + state;
            if (dfa.matches(state)) {
                lines.add(from + " [shape=doublecircle];");
            }
            edges(state)
                    .forEach((target, guard) ->
                            lines.add(from + " -> " + target + " [label=" + quoted(names.guard(guard)) + "];"));
            if (dfa.matchesAtEnd(state)) {
                lines.add(from + " -> end [label=\"END\", style=dashed];");
            }
        }
        lines.add("}");
        return lines;
    }

    private String verdict(Named entry, Limits limits) {
        Term condition = pattern.defined().get(entry.name().value());
        if (condition == null) {
            return "";
        }
        Minterms alone = new Minterms(List.of(condition), pattern.implications(), limits, entry.value());
        return alone.size() > 1 ? "" : alone.holds(0, 0) ? "    <- always holds" : "    <- can never hold";
    }

    private List<String> stateLines(int state, MatchProgress progress, SymbolNames names) {
        Dfa dfa = pattern.dfa();
        List<String> lines = new ArrayList<>(
                List.of("  " + state + ": " + (dfa.matches(state) ? "MATCH; then " : "") + progress.describe(state)));
        edges(state).forEach((target, guard) -> lines.add("      " + names.guard(guard) + " -> " + target));
        if (dfa.matchesAtEnd(state)) {
            lines.add("      END -> MATCH");
        }
        return lines;
    }

    private Map<Integer, BitSet> edges(int state) {
        Dfa dfa = pattern.dfa();
        Map<Integer, BitSet> edges = new TreeMap<>();
        for (int minterm = 0; minterm < dfa.minterms(); minterm++) {
            edges.computeIfAbsent(dfa.next(state, minterm), target -> new BitSet())
                    .set(minterm);
        }
        return edges;
    }

    private static void list(int count, IntFunction<List<String>> item, List<String> lines) {
        IntStream.range(0, Math.min(count, MOST_SHOWN)).mapToObj(item).forEach(lines::addAll);
        if (count > MOST_SHOWN) {
            lines.add("  ... and " + (count - MOST_SHOWN) + " more");
        }
    }

    private static String quoted(String text) {
        return '"'
                + Words.plain(text).replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;")
                + '"';
    }
}
