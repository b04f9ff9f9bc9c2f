package dev.cef.domain.language.condition;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.language.condition.Term.Operator;
import dev.cef.domain.language.condition.Term.Sort;
import dev.cef.domain.language.syntax.Comparison;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Makes terms, each only once. It folds constants and puts comparisons in one form, so that more are found equal. */
final class Terms {
    private record Shape(Operator operator, Sort sort, List<Term> operands, Object detail) {}

    private static final String NO_DETAIL = "";

    /** Which side of a comparison comes first. Not by id, which follows the file's order: fingerprints are stored. */
    private static final Comparator<Term> SIDES = Comparator.comparing(Term::stateful)
            .thenComparingLong(term -> term.fingerprint().value());

    private final Map<Shape, Term> made = new LinkedHashMap<>();
    private long bytesPerRow;

    /** The room that a run needs for a batch of the terms' values and as many keys' cells, in table entries. */
    long entries() {
        return bytesPerRow * EventBatch.CAPACITY / Integer.BYTES;
    }

    Collection<Term> all() {
        return made.values();
    }

    Term make(Operator operator, Sort sort, List<Term> operands, Object detail) {
        List<Term> kept = List.copyOf(operands);
        return made.computeIfAbsent(
                new Shape(operator, sort, kept, detail),
                shape -> weighed(new Term(made.size(), operator, sort, kept, detail)));
    }

    private Term weighed(Term term) {
        if (!term.isConstant()) {
            bytesPerRow += (term.sort() == Sort.TRUTH ? 1 : Long.BYTES) + (long) Long.BYTES * term.cells();
        }
        return term;
    }

    Term make(Operator operator, Sort sort, Term... operands) {
        return make(operator, sort, List.of(operands), NO_DETAIL);
    }

    /** Adding 0 turns -0 into 0, which compares equal to it. */
    Term number(double value) {
        return make(Operator.CONSTANT, Sort.NUMBER, List.of(), value + 0.0);
    }

    Term text(String value) {
        return make(Operator.CONSTANT, Sort.TEXT, List.of(), value);
    }

    Term truth(byte value) {
        return make(Operator.CONSTANT, Sort.TRUTH, List.of(), value);
    }

    Term field(Input input, Sort sort) {
        return make(Operator.FIELD, sort, List.of(), new FieldName(input));
    }

    Term formula(Formula formula, Term a, Term b) {
        if (a.isConstant() && b.isConstant()) {
            double[] result = {a.detail(Double.class)};
            formula.apply(result, new double[] {b.detail(Double.class)}, result, 0, 1);
            return number(result[0]);
        }
        return make(Operator.FORMULA, Sort.NUMBER, List.of(a, b), formula);
    }

    Term lower(Term text) {
        return text.isConstant()
                ? text(text.detail(String.class).toLowerCase(Locale.ROOT))
                : make(Operator.LOWER, Sort.TEXT, text);
    }

    Term function(ValueFunction function, Sort sort, Term operand) {
        return make(Operator.FUNCTION, sort, List.of(operand), function);
    }

    /** The value as another type. Text that is no number is then missing. */
    Term convert(Term value, Sort sort) {
        boolean flag = value.sort() == Sort.TRUTH || sort == Sort.TRUTH;
        return value.sort() == sort
                ? value
                : function(flag ? ValueFunction.Conversion.FLAG : ValueFunction.Conversion.NUMBER, sort, value);
    }

    /** Of two numbers or two texts. */
    Term compare(Comparison comparison, Term a, Term b) {
        if (isMissing(a) || isMissing(b)) {
            return truth(Truth.UNKNOWN);
        }
        if (a.isConstant() && b.isConstant()) {
            int outcome = a.sort() == Sort.NUMBER
                    ? a.detail(Double.class).compareTo(b.detail(Double.class))
                    : a.detail(String.class).compareTo(b.detail(String.class));
            return truth(Truth.of(comparison.holds(outcome)));
        }
        boolean swap = a.isConstant() || (!b.isConstant() && SIDES.compare(a, b) > 0);
        return make(
                Operator.COMPARE,
                Sort.TRUTH,
                swap ? List.of(b, a) : List.of(a, b),
                swap ? comparison.mirrored() : comparison);
    }

    /** Of two values whose type only the events show, each given as a number and as text. */
    Term compareEither(Comparison comparison, Term numberA, Term numberB, Term textA, Term textB) {
        return SIDES.compare(numberA, numberB) > 0
                ? compareEither(comparison.mirrored(), numberB, numberA, textB, textA)
                : make(Operator.COMPARE, Sort.TRUTH, List.of(numberA, numberB, textA, textB), comparison);
    }

    Term not(Term operand) {
        return operand.operator() == Operator.NOT ? operand.operand(0) : make(Operator.NOT, Sort.TRUTH, operand);
    }

    Term logic(boolean all, List<Term> operands) {
        List<Term> distinct = operands.stream().distinct().toList();
        return distinct.size() == 1
                ? distinct.get(0)
                : make(all ? Operator.AND : Operator.OR, Sort.TRUTH, distinct, NO_DETAIL);
    }

    /** Whether two conditions agree; unknown if either is. */
    Term agree(Term a, Term b) {
        return logic(false, List.of(logic(true, List.of(a, b)), logic(true, List.of(not(a), not(b)))));
    }

    static boolean isMissing(Term term) {
        return term.isConstant()
                && term.sort() == Sort.NUMBER
                && term.detail(Double.class).isNaN();
    }
}
