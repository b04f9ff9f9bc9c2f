package dev.cef.domain.matching.partial;

import dev.cef.domain.language.condition.Formula;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.language.syntax.Comparison;
import dev.cef.domain.matching.column.Registers;

/**
 * A comparison of arithmetic on references, such as {@code price > low.price * 1.05}, worked out directly. Most
 * conditions with a reference are of this kind, and the general loops of {@link MatchValues} cost several times as much
 * for one value. Where numbers do not settle it, as for text or a missing value, it leaves the answer to those.
 */
final class NumberComparison {
    /** From here on, equal doubles may stand for different long ids. */
    static final double INEXACT = 0x1p53;

    private final Value left;
    private final Value right;

    /** The truth values for below, equal and above. */
    private final byte[] outcomes = new byte[3];

    /** A column of the event, a reference, or a formula of two other values. */
    private static final class Value {
        final Term term;
        final Captures captures;
        final int reference;
        final Value[] operands;
        final Formula formula;

        Value(Term term, Captures captures) {
            this.term = term;
            this.captures = captures;
            reference = captures.numberOf(term);
            boolean computed = term.refers() && reference < 0;
            operands = term.operands().stream()
                    .filter(operand -> computed)
                    .map(operand -> new Value(operand, captures))
                    .toArray(Value[]::new);
            formula = computed ? term.detail(Formula.class) : Formula.ADD;
        }

        double of(PartialMatch match, Registers registers, int row) {
            if (operands.length > 0) {
                return formula.apply(operands[0].of(match, registers, row), operands[1].of(match, registers, row));
            }
            return reference >= 0
                    ? captures.number(reference, match)
                    : registers.numbers(term)[row];
        }
    }

    /** For one of {@link PartialPlan#margins}. */
    NumberComparison(Term comparison, Captures captures) {
        left = new Value(comparison.operand(0), captures);
        right = new Value(comparison.operand(1), captures);
        for (int outcome = -1; outcome <= 1; outcome++) {
            outcomes[outcome + 1] = Truth.of(comparison.detail(Comparison.class).holds(outcome));
        }
    }

    /** The left side less the right. */
    double margin(PartialMatch match, Registers registers, int row) {
        return left.of(match, registers, row) - right.of(match, registers, row);
    }

    /** {@link Truth#UNKNOWN} where it cannot tell. */
    byte test(PartialMatch match, Registers registers, int row) {
        double a = left.of(match, registers, row);
        double b = right.of(match, registers, row);
        return Math.abs(a) < INEXACT && Math.abs(b) < INEXACT
                ? outcomes[(a >= b ? 1 : 0) + (a > b ? 1 : 0)]
                : Truth.UNKNOWN;
    }
}
