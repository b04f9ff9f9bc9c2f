package dev.cef.domain.evaluation.explain;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.TermText;
import dev.cef.domain.matching.automaton.Positions;
import dev.cef.domain.matching.pattern.PartialPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The positions at which a pattern's partial matches can stand, as text or as the edges of a Graphviz graph. */
record PositionReport(PartialPlan plan) {
    List<String> lines(int most) {
        Positions positions = plan.positions();
        List<String> lines = new ArrayList<>(List.of(
                "",
                "Positions: " + positions.size()
                        + ". A partial match starts from 0 at the episode's first event, and from 1 at any other."));
        for (int at = 0; at < Math.min(most, positions.size()); at++) {
            int steps = positions.distance(at);
            lines.add("  " + at + ": " + (positions.matches(at) ? "MATCH; then " : "")
                    + (steps == Positions.UNREACHABLE ? "no match can follow" : steps + " to go"));
            moves(at).forEach(move -> lines.add("      " + Words.plain(move.getKey()) + " -> " + move.getValue()));
        }
        if (positions.size() > most) {
            lines.add("  ... and " + (positions.size() - most) + " more");
        }
        if (!plan.references().isEmpty()) {
            lines.addAll(List.of(
                    "",
                    "Each partial match keeps: "
                            + Words.list(plan.references().stream()
                                    .map(TermText::of)
                                    .distinct()
                                    .sorted()
                                    .toList())));
        }
        return lines;
    }

    List<String> edges(UnaryOperator<String> quoted) {
        List<String> lines = new ArrayList<>(List.of("  start -> 1;"));
        if (plan.timesOut() || plan.usesEnd()) {
            lines.add("  MATCH [shape=doublecircle];");
        }
        for (int at = 0; at < plan.positions().size(); at++) {
            String from = "  " + at;
            if (plan.positions().matches(at)) {
                lines.add(from + " [shape=doublecircle];");
            }
            moves(at)
                    .forEach(move -> lines.add(
                            from + " -> " + move.getValue() + " [label=" + quoted.apply(move.getKey()) + "];"));
        }
        return lines;
    }

    /** Each as its atom and its target. */
    private List<Map.Entry<String, String>> moves(int at) {
        Positions positions = plan.positions();
        List<Map.Entry<String, String>> moves = new ArrayList<>();
        for (int move = 0; move < positions.labels(at).length; move++) {
            moves.add(Map.entry(
                    plan.labels().get(positions.labels(at)[move]).text(),
                    String.valueOf(positions.targets(at)[move])));
        }
        if (positions.timesOut(at)) {
            moves.add(Map.entry("timeout()", "MATCH"));
        }
        if (positions.matchesAtEnd(at)) {
            moves.add(Map.entry("END", "MATCH"));
        }
        return moves;
    }
}
