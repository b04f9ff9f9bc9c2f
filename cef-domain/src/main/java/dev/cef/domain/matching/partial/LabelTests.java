package dev.cef.domain.matching.partial;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.matching.pattern.Label;
import dev.cef.domain.matching.pattern.PartialPlan;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells whether an event fits a label. The parts of a condition that hold no reference are tested first, for a column of
 * events, and rule most events out before any partial match is looked at.
 */
final class LabelTests {
    private final PartialPlan plan;
    private final LabelTest[] tests;
    private final long[] possible = new long[EventBatch.CAPACITY];
    private final int[] minterms = new int[EventBatch.CAPACITY];

    private static final class LabelTest {
        final Label label;
        final List<Term> plain;
        final Term[] referring;
        final @Nullable MatchValues values;

        /** Of all referring parts, if each is one; else none. */
        final NumberComparison[] comparisons;

        /** By row: 1 where all plain parts hold. */
        final byte[] holds = new byte[EventBatch.CAPACITY];

        int loadedRow;

        LabelTest(Label label, Set<Term> margins, Captures captures, Limits limits) {
            this.label = label;
            Set<Term> parts = parts(label);
            plain = parts.stream().filter(part -> !part.refers()).toList();
            referring = parts.stream().filter(Term::refers).toArray(Term[]::new);
            values = referring.length == 0 ? null : new MatchValues(List.of(referring), captures, limits);
            comparisons = Arrays.stream(referring)
                    .filter(part -> margins.containsAll(List.of(referring)))
                    .map(part -> new NumberComparison(part, captures))
                    .toArray(NumberComparison[]::new);
        }
    }

    LabelTests(PartialPlan plan, Captures captures, Limits limits) {
        this.plan = plan;
        Set<Term> margins = Set.copyOf(plan.margins());
        tests = plan.labels().stream()
                .map(label -> new LabelTest(label, margins, captures, limits))
                .toArray(LabelTest[]::new);
    }

    /** Gives, by row, the labels that may fit: the bits of their numbers modulo 64. */
    long[] prepare(Registers registers, EventBatch batch, int from, int to) {
        Arrays.fill(possible, from, to, 0);
        if (!plan.complemented().conditions().isEmpty()) {
            plan.complemented().classify(registers, batch, minterms, from, to);
        }
        for (int label = 0; label < tests.length; label++) {
            LabelTest test = tests[label];
            byte[] holds = test.holds;
            test.loadedRow = -1;
            Arrays.fill(holds, from, to, (byte) 1);
            for (Term part : test.plain) {
                byte[] truths = registers.truths(part);
                for (int row = from; row < to; row++) {
                    holds[row] &= (byte) (truths[row] >> 1);
                }
            }
            BitSet within = test.label.minterms();
            for (int row = from; within != null && row < to; row++) {
                holds[row] = (byte) (within.get(minterms[row]) ? 1 : 0);
            }
            int negated = test.label.negated() ? 1 : 0;
            int always = test.values == null ? 0 : negated;
            for (int row = from; row < to; row++) {
                possible[row] |= (long) ((holds[row] ^ negated) | always) << label;
            }
        }
        return possible;
    }

    /** For a row of the latest call of {@link #prepare}. */
    boolean fits(int label, PartialMatch match, Registers registers, EventBatch batch, int row) {
        LabelTest test = tests[label];
        boolean holds = test.holds[row] != 0;
        MatchValues values = test.values;
        if (holds && values != null) {
            int truth = test.comparisons.length == 0 ? Truth.UNKNOWN : Truth.TRUE;
            for (NumberComparison comparison : test.comparisons) {
                truth = Math.min(truth, comparison.test(match, registers, row));
            }
            holds = truth == Truth.UNKNOWN ? compute(test, values, match, registers, batch, row) : truth == Truth.TRUE;
        }
        return holds != test.label.negated();
    }

    private static boolean compute(
            LabelTest test, MatchValues values, PartialMatch match, Registers registers, EventBatch batch, int row) {
        if (test.loadedRow != row) {
            values.terms().load(registers, batch, row);
            test.loadedRow = row;
        }
        Registers results = values.compute(match);
        boolean holds = true;
        for (Term part : test.referring) {
            holds &= results.truths(part)[0] == Truth.TRUE;
        }
        return holds;
    }

    /** The conditions that must all hold. Those without a reference are not taken apart. */
    static Set<Term> parts(Label label) {
        Set<Term> parts = new LinkedHashSet<>();
        Stream.ofNullable(label.condition()).forEach(condition -> addParts(condition, parts, new HashSet<>()));
        return parts;
    }

    private static void addParts(Term condition, Set<Term> parts, Set<Term> seen) {
        if (condition.operator() != Term.Operator.AND || !condition.refers()) {
            parts.add(condition);
        } else if (seen.add(condition)) {
            condition.operands().forEach(operand -> addParts(operand, parts, seen));
        }
    }
}
