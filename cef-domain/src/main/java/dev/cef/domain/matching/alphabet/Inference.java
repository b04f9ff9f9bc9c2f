package dev.cef.domain.matching.alphabet;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.language.condition.Implication;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Term.Operator;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.condition.Wildcards;
import dev.cef.domain.language.syntax.Comparison;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Works out for which events each condition is true and for which false, as decision diagrams over the {@link ValueCases}s of
 * the values that they test. Values are taken to be independent unless an implication ties them, so a combination may
 * be thought possible that is not, but never the other way round.
 */
final class Inference {
    private record Outcomes(int holds, int fails) {}

    /** The cases of a pair of values after "missing"; the last is a number beside text. */
    private static final int BELOW = 1;

    private static final int EQUAL = 2;
    private static final int ABOVE = 3;
    private static final int MIXED = 4;

    private final DecisionDiagrams diagrams;
    private final Map<Term, Outcomes> outcomes = new HashMap<>();
    private final Map<Term, Map<Object, Integer>> constants = new HashMap<>();
    private final Map<List<Term>, ValueCases> valueCases = new HashMap<>();
    private final List<String> promises = new ArrayList<>();
    private int possible = DecisionDiagrams.ALWAYS;

    Inference(List<Term> conditions, List<Implication> implications, DecisionDiagrams diagrams) {
        this.diagrams = diagrams;
        List<Term> roots = new ArrayList<>(conditions);
        List<Implication> relevant = relevant(conditions, implications);
        relevant.forEach(implication -> roots.add(implication.conclusion()));
        List<Term> tests = Term.closure(roots).stream()
                .filter(term -> term.sort() == Term.Sort.TRUTH)
                .toList();
        numberConstants(tests);
        tests.forEach(test -> outcomes.put(test, infer(test)));
        for (Implication implication : relevant) {
            possible = diagrams.andNot(
                    possible, diagrams.andNot(holds(implication.premise()), holds(implication.conclusion())));
            promises.add(implication.source());
        }
    }

    /** All that the conditions lead to, in whatever order they were noted: the minterms go into stored fingerprints. */
    private static List<Implication> relevant(List<Term> conditions, List<Implication> implications) {
        Map<Term, List<Implication>> byPremise =
                implications.stream().collect(Collectors.groupingBy(Implication::premise));
        List<Implication> relevant = new ArrayList<>();
        Set<Term> reached = new HashSet<>();
        Deque<Term> open = new ArrayDeque<>(conditions);
        while (!open.isEmpty()) {
            Term term = open.pop();
            if (reached.add(term)) {
                open.addAll(term.operands());
                for (Implication implication : byPremise.getOrDefault(term, List.of())) {
                    relevant.add(implication);
                    open.add(implication.conclusion());
                }
            }
        }
        return relevant;
    }

    /** The events that break no promise. */
    int possible() {
        return possible;
    }

    List<String> promises() {
        return promises;
    }

    int holds(Term condition) {
        return of(condition).holds();
    }

    private Outcomes of(Term condition) {
        return requireNonNull(outcomes.get(condition));
    }

    private void numberConstants(List<Term> tests) {
        for (Term test : tests) {
            List<?> tested = switch (test.operator()) {
                case COMPARE ->
                    test.operand(1).isConstant() ? List.of(test.operand(1).detail(Object.class)) : List.of();
                case IN -> (List<?>) test.detail(Object.class);
                case LIKE -> test.detail(Wildcards.class).bounds();
                default -> List.of();
            };
            tested.forEach(constant -> constants
                    .computeIfAbsent(test.operand(0), subject -> new TreeMap<>())
                    .put(constant, 0));
        }
        for (Map<Object, Integer> sorted : constants.values()) {
            int equal = 0;
            for (Map.Entry<Object, Integer> constant : sorted.entrySet()) {
                equal += 2;
                constant.setValue(equal);
            }
        }
    }

    private Outcomes infer(Term test) {
        return switch (test.operator()) {
            case CONSTANT ->
                new Outcomes(
                        test.detail(Byte.class) == Truth.TRUE ? DecisionDiagrams.ALWAYS : DecisionDiagrams.NEVER,
                        test.detail(Byte.class) == Truth.FALSE ? DecisionDiagrams.ALWAYS : DecisionDiagrams.NEVER);
            case NOT -> new Outcomes(/* holds= */ of(test.operand(0)).fails(), /* fails= */ holds(test.operand(0)));
            case AND ->
                test.operands().stream()
                        .map(this::of)
                        .reduce((a, b) ->
                                new Outcomes(diagrams.and(a.holds(), b.holds()), diagrams.or(a.fails(), b.fails())))
                        .orElseThrow();
            case OR ->
                test.operands().stream()
                        .map(this::of)
                        .reduce((a, b) ->
                                new Outcomes(diagrams.or(a.holds(), b.holds()), diagrams.and(a.fails(), b.fails())))
                        .orElseThrow();
            case COMPARE -> compare(test, test.detail(Comparison.class));
            case IN ->
                among(
                        present(test.operand(0)),
                        ((List<?>) test.detail(Object.class))
                                .stream()
                                        .mapToInt(choice ->
                                                casesOf(test.operand(0)).only(caseOf(test.operand(0), choice)))
                                        .reduce(DecisionDiagrams.NEVER, diagrams::or));
            case LIKE -> like(test.operand(0), test.detail(Wildcards.class));
            case IS_NULL ->
                among(DecisionDiagrams.ALWAYS, diagrams.andNot(DecisionDiagrams.ALWAYS, present(test.operand(0))));
            default -> {
                ValueCases opaque = new ValueCases(diagrams, 3);
                yield new Outcomes(opaque.only(1), opaque.only(2));
            }
        };
    }

    private Outcomes compare(Term test, Comparison comparison) {
        Term left = test.operand(0);
        Term right = test.operand(1);
        if (right.isConstant()) {
            ValueCases cases = casesOf(left);
            int equal = caseOf(left, right.detail(Object.class));
            return among(
                    present(left),
                    select(comparison, cases.between(1, equal), cases.only(equal), cases.from(equal + 1)));
        }
        boolean either = test.operands().size() == 4;
        int both = diagrams.and(present(test.operand(either ? 2 : 0)), present(test.operand(either ? 3 : 1)));
        ValueCases order = valueCases.computeIfAbsent(
                test.operands(), pair -> new ValueCases(diagrams, either ? MIXED + 1 : MIXED));
        // Whether they are missing is the two values' own affair, so the pair's case 0 counts as "below".
        int holds = select(comparison, order.between(0, BELOW + 1), order.only(EQUAL), order.only(ABOVE));
        if (comparison.ordered()) {
            return among(diagrams.andNot(both, order.from(MIXED)), holds);
        }
        return among(both, comparison == Comparison.UNEQUAL ? diagrams.or(holds, order.from(MIXED)) : holds);
    }

    /** The template's literal start confines it to a range; within that, only the constants are known for sure. */
    private Outcomes like(Term subject, Wildcards template) {
        ValueCases cases = casesOf(subject);
        List<String> bounds = template.bounds();
        int range = bounds.isEmpty()
                ? cases.from(1)
                : cases.between(caseOf(subject, bounds.get(0)), caseOf(subject, bounds.get(bounds.size() - 1)));
        int holds = template.isPrefix() ? range : diagrams.and(range, new ValueCases(diagrams, 2).only(1));
        for (Map.Entry<Object, Integer> constant :
                constants.getOrDefault(subject, Map.of()).entrySet()) {
            int equal = cases.only(constant.getValue());
            holds = template.matches((String) constant.getKey())
                    ? diagrams.or(holds, equal)
                    : diagrams.andNot(holds, equal);
        }
        return among(present(subject), holds);
    }

    private int select(Comparison comparison, int below, int equal, int above) {
        return diagrams.or(
                diagrams.or(
                        comparison.holds(-1) ? below : DecisionDiagrams.NEVER,
                        comparison.holds(0) ? equal : DecisionDiagrams.NEVER),
                comparison.holds(1) ? above : DecisionDiagrams.NEVER);
    }

    /** A test that is unknown outside {@code known}. */
    private Outcomes among(int known, int holds) {
        return new Outcomes(diagrams.and(known, holds), diagrams.andNot(known, holds));
    }

    private int present(Term value) {
        if (value.sort() == Term.Sort.TRUTH) {
            return diagrams.or(of(value).holds(), of(value).fails());
        }
        return value.operator() == Operator.TIME
                ? DecisionDiagrams.ALWAYS
                : casesOf(value).from(1);
    }

    private ValueCases casesOf(Term value) {
        return valueCases.computeIfAbsent(
                List.of(value),
                one -> new ValueCases(
                        diagrams, 2 * constants.getOrDefault(value, Map.of()).size() + 2));
    }

    private int caseOf(Term subject, Object constant) {
        return requireNonNull(requireNonNull(constants.get(subject)).get(constant));
    }
}
