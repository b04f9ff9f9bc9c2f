package dev.cef.domain.matching.partial;

import dev.cef.domain.language.condition.Formula;
import dev.cef.domain.language.condition.Reference;
import dev.cef.domain.language.condition.Statistic;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.Comparison;
import dev.cef.domain.language.syntax.Selection;
import dev.cef.domain.matching.automaton.Positions;
import dev.cef.domain.matching.pattern.Label;
import dev.cef.domain.matching.pattern.PartialPlan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Tells when one partial match makes another needless, because it can do all that the other can. They must stand at
 * one position, and it must last as long. They must also agree on each reference that a later condition reads, or it
 * must have the better value: for {@code price > low.price}, the lower. This only saves work, and changes no result.
 */
final class Dominance {
    /** Sets of these say which way a value must change for a condition to hold more often. */
    private static final int HIGHER = 1;

    private static final int LOWER = 2;
    private static final int NEITHER = HIGHER | LOWER;

    private final Positions positions;
    private final Captures captures;

    /** For each position, the references that a condition may read from there on before they are replaced. */
    private final int[][] live;

    private final int[] better;

    /** For the text of a value whose type only the events show, the reference to its number; else -1. */
    private final int[] numberOfText;

    Dominance(PartialPlan plan, Captures captures, Selection selection) {
        this.captures = captures;
        positions = plan.positions();
        live = liveness(plan, captures);
        better = new int[plan.references().size()];
        Map<Term, Integer> ways = new HashMap<>();
        for (Label label : plan.labels()) {
            if (label.condition() != null) {
                ways.merge(label.condition(), label.negated() ? LOWER : HIGHER, (a, b) -> a | b);
            }
        }
        List<Term> terms = Term.closure(ways.keySet());
        for (int at = terms.size() - 1; at >= 0; at--) {
            Term term = terms.get(at);
            for (int operand = 0; term.refers() && operand < term.operands().size(); operand++) {
                ways.merge(term.operand(operand), wayOf(term, operand, ways.getOrDefault(term, 0)), (a, b) -> a | b);
            }
        }
        // Under skip-till-next, one that fits more events must also take them, and so cannot wait as the other does.
        Arrays.setAll(
                better,
                reference -> selection == Selection.SKIP_TILL_NEXT || !captures.isOneNumber(reference)
                        ? NEITHER
                        : ways.getOrDefault(plan.references().get(reference), 0));
        numberOfText = new int[better.length];
        Arrays.fill(numberOfText, -1);
        for (Term term : terms) {
            for (int side = 0; isOrdered(term) && side + 2 < term.operands().size(); side++) {
                int text = captures.numberOf(term.operand(side + 2));
                if (text >= 0 && ways.getOrDefault(term.operand(side + 2), 0) == 0) {
                    numberOfText[text] = captures.numberOf(term.operand(side));
                }
            }
        }
    }

    /** 1 if a higher value lets the conditions hold more often, -1 if a lower one does, and else 0. */
    int direction(int reference) {
        return better[reference] == HIGHER ? 1 : better[reference] == LOWER ? -1 : 0;
    }

    /** Not to be changed. */
    int[] live(int position) {
        return live[position];
    }

    /** For two at one position. Windows that end apart give time-outs of their own. */
    boolean covers(PartialMatch one, PartialMatch other) {
        if (one.end() < other.end() || (one.end() > other.end() && positions.mayTimeOut(one.position()))) {
            return false;
        }
        for (int reference : live[one.position()]) {
            // Where both sides of an ordered comparison are numbers, their texts do not count.
            if (numberOfText[reference] >= 0
                    && Math.abs(captures.number(numberOfText[reference], one)) < NumberComparison.INEXACT) {
                continue;
            }
            double lead = better[reference] == NEITHER
                    ? 0
                    : direction(reference) * (captures.number(reference, one) - captures.number(reference, other));
            if (!(lead > 0 && lead < Double.POSITIVE_INFINITY) && !captures.same(reference, one, other)) {
                return false;
            }
        }
        return true;
    }

    /** Equal for two that no condition can tell apart. */
    int hash(PartialMatch match, boolean withEnd) {
        int hash = 31 * match.position()
                + (withEnd || positions.mayTimeOut(match.position()) ? Long.hashCode(match.end()) : 0);
        for (int reference : live[match.position()]) {
            hash = (Integer.rotateLeft(hash, 11) + captures.hash(reference, match)) * 0x9E3779B9;
        }
        return hash * 0x9E3779B9;
    }

    /** Given the ways in which the term is better, those in which one of its operands is. */
    private static int wayOf(Term term, int operand, int ways) {
        int opposite = ways == HIGHER ? LOWER : ways == LOWER ? HIGHER : ways;
        Object detail = term.detail(Object.class);
        if (term.operator() == Term.Operator.AND || term.operator() == Term.Operator.OR || detail == Formula.ADD) {
            return ways;
        } else if (term.operator() == Term.Operator.NOT) {
            return opposite;
        } else if (detail == Formula.SUBTRACT || detail == Formula.SECONDS_BETWEEN) {
            return operand == 0 ? ways : opposite;
        } else if (isOrdered(term)) {
            boolean isPlainText = operand >= 2 && term.operand(operand).operator() == Term.Operator.REFERENCE;
            return isPlainText
                    ? 0
                    : operand >= 2
                            ? NEITHER
                            : term.detail(Comparison.class).holds(1) == (operand == 0) ? ways : opposite;
        }
        boolean scaled = detail == Formula.MULTIPLY
                && term.operand(1 - operand).detail(Object.class) instanceof Double factor
                && factor > 0;
        return scaled ? ways : NEITHER;
    }

    private static boolean isOrdered(Term term) {
        return term.detail(Object.class) instanceof Comparison comparison && comparison.ordered();
    }

    /** The usual analysis of live variables, repeated until nothing changes. */
    private static int[][] liveness(PartialPlan plan, Captures captures) {
        Positions positions = plan.positions();
        List<BitSet> read = new ArrayList<>();
        List<BitSet> replaced = new ArrayList<>();
        for (Label label : plan.labels()) {
            BitSet reads = new BitSet();
            Term.closure(Stream.ofNullable(label.condition()).toList()).stream()
                    .mapToInt(captures::numberOf)
                    .filter(reference -> reference >= 0)
                    .forEach(reads::set);
            read.add(reads);
            BitSet replaces = new BitSet();
            Arrays.stream(captures.of(label.name()))
                    .filter(reference -> plan.references()
                                    .get(reference)
                                    .detail(Reference.class)
                                    .statistic()
                            == Statistic.LATEST)
                    .forEach(replaces::set);
            replaced.add(replaces);
        }
        BitSet[] live = Stream.generate(BitSet::new).limit(positions.size()).toArray(BitSet[]::new);
        boolean changed = !plan.references().isEmpty();
        while (changed) {
            changed = false;
            for (int position = live.length - 1; position >= 0; position--) {
                int before = live[position].cardinality();
                for (int move = 0; move < positions.labels(position).length; move++) {
                    BitSet needed = (BitSet) live[positions.targets(position)[move]].clone();
                    needed.andNot(replaced.get(positions.labels(position)[move]));
                    needed.or(read.get(positions.labels(position)[move]));
                    live[position].or(needed);
                }
                changed |= live[position].cardinality() > before;
            }
        }
        return Arrays.stream(live).map(set -> set.stream().toArray()).toArray(int[][]::new);
    }
}
