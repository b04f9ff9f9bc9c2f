package dev.cef.domain.matching.pattern;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.condition.Implication;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.Regex;
import dev.cef.domain.matching.alphabet.Minterms;
import dev.cef.domain.matching.automaton.Automata;
import dev.cef.domain.matching.automaton.Positions;
import dev.cef.domain.packed.Fingerprint;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A pattern in the form in which partial matches follow it. It is immutable.
 *
 * @param complemented the minterms of the conditions that stand inside any complement
 * @param references every reference of the conditions and the measures; a partial match keeps a value for each
 */
public record PartialPlan(Positions positions, List<Label> labels, Minterms complemented, List<Term> references) {
    static PartialPlan of(
            Regex pattern,
            Map<String, Term> conditions,
            List<MatchMeasure> measures,
            List<Implication> implications,
            Limits limits) {
        Labels labels = new Labels(
                conditions,
                List.copyOf(new RegexFacts(pattern).complemented),
                implications,
                limits,
                pattern.span().place());
        Positions positions = Automata.positions(pattern, labels, limits);
        List<Term> roots = Stream.concat(
                        labels.all.stream().flatMap(label -> Stream.ofNullable(label.condition())),
                        measures.stream().flatMap(MatchMeasure::terms))
                .toList();
        // By fingerprint, so that saved values do not depend on the order of the file.
        List<Term> references = Term.closure(roots).stream()
                .filter(term -> term.operator() == Term.Operator.REFERENCE)
                .sorted(Comparator.comparingLong(term -> term.fingerprint().value()))
                .toList();
        return new PartialPlan(positions, List.copyOf(labels.all), labels.complemented, references);
    }

    /** The comparisons of numbers that hold a reference. By how much each is met tells a model how near a match is. */
    public List<Term> margins() {
        return Term.closure(labels.stream()
                        .flatMap(label -> Stream.ofNullable(label.condition()))
                        .toList())
                .stream()
                .filter(term -> term.refers()
                        && term.operator() == Term.Operator.COMPARE
                        && isArithmetic(term.operand(0), 4)
                        && isArithmetic(term.operand(1), 4))
                .toList();
    }

    /** Terms share their parts, so the depth is bounded. */
    private static boolean isArithmetic(Term term, int depth) {
        return term.sort() == Term.Sort.NUMBER
                && (!term.refers()
                        || term.operator() == Term.Operator.REFERENCE
                        || (term.operator() == Term.Operator.FORMULA
                                && depth > 0
                                && term.operands().stream().allMatch(operand -> isArithmetic(operand, depth - 1))));
    }

    public boolean timesOut() {
        return positions.mayTimeOut(Positions.FIRST);
    }

    public boolean usesEnd() {
        return IntStream.range(0, positions.size()).anyMatch(positions::matchesAtEnd);
    }

    /** Adds the positions and their moves to a fingerprint that is stored. */
    Fingerprint addTo(Fingerprint before) {
        Fingerprint all = before;
        for (Label label : labels) {
            Term condition = label.condition();
            all = all.with(List.of(
                    condition == null ? "" : condition.fingerprint(),
                    label.negated(),
                    String.valueOf(label.name()),
                    String.valueOf(label.minterms())));
        }
        for (int at = 0; at < positions.size(); at++) {
            all = all.with(List.of(
                    Arrays.toString(positions.labels(at)),
                    Arrays.toString(positions.targets(at)),
                    positions.matches(at),
                    positions.matchesAtEnd(at),
                    positions.timesOut(at)));
        }
        return all;
    }
}
