package dev.cef.domain.language.condition;

import dev.cef.domain.packed.Fingerprint;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A typed value of an event. {@link Terms} makes each only once, so equal terms are the same object, and a term's id is
 * higher than its operands'.
 */
public final class Term {
    /** A term's type, which decides its column: doubles, strings, or the bytes of {@link Truth}. The names go into stored fingerprints: never change one. */
    public enum Sort {
        NUMBER,
        TEXT,
        TRUTH
    }

    /** What a term computes, and what its detail is. The names go into stored fingerprints: never change one. */
    public enum Operator {
        /** A Double, a String or a Byte. */
        CONSTANT,
        /** A {@link FieldName}. */
        FIELD,
        /** Seconds since 1970. */
        TIME,
        ELAPSED,
        /** How many events back, an Integer. */
        PREVIOUS,
        /** A {@link Formula}. */
        FORMULA,
        LOWER,
        /** A Comparison; a constant stands on the right. Four operands are two numbers and then their texts. */
        COMPARE,
        /** A sorted list of Doubles or of Strings. */
        IN,
        /** A {@link Wildcards}. */
        LIKE,
        IS_NULL,
        NOT,
        AND,
        OR,
        /** An {@link Invocation} of an Evaluator; the operands are the fields and the values that it reads. */
        CALL,
        /** The second operand where the first is true, else the third. */
        IF,
        /** A {@link ValueFunction} of the one operand. */
        FUNCTION,
        /** An {@link Aggregate} of the first operand, over the events at which the second is not missing. */
        AGGREGATE,
        /** A {@link Reference}, with the operands of an aggregate. Its value is a partial match's, and has no column. */
        REFERENCE
    }

    /** A longer {@code prev} spills, so that an episode pays only for the events that it has had. */
    private static final int LONGEST_FIXED_RING = 8;

    private final int id;
    private final Operator operator;
    private final Sort sort;
    private final List<Term> operands;
    private final Object detail;
    private final boolean stateful;
    private final boolean refers;
    private final Fingerprint fingerprint;

    Term(int id, Operator operator, Sort sort, List<Term> operands, Object detail) {
        this.id = id;
        this.operator = operator;
        this.sort = sort;
        this.operands = operands;
        this.detail = detail;
        refers = operator == Operator.REFERENCE || operands.stream().anyMatch(Term::refers);
        stateful = cells() > 0
                || operator == Operator.AGGREGATE
                || operands.stream().anyMatch(Term::stateful);
        fingerprint = Fingerprint.EMPTY.with(List.of(
                operator, sort, detail, operands.stream().map(Term::fingerprint).toList()));
    }

    public int id() {
        return id;
    }

    public Operator operator() {
        return operator;
    }

    public Sort sort() {
        return sort;
    }

    public List<Term> operands() {
        return operands;
    }

    public Term operand(int index) {
        return operands.get(index);
    }

    public <T> T detail(Class<T> type) {
        return type.cast(detail);
    }

    public boolean isConstant() {
        return operator == Operator.CONSTANT;
    }

    /** How many cells of an episode this term itself keeps. */
    public int cells() {
        return switch (operator) {
            case ELAPSED -> 1;
            case PREVIOUS ->
                sort == Sort.TEXT || detail(Integer.class) > LONGEST_FIXED_RING ? 1 : detail(Integer.class);
            case CALL -> detail(Invocation.class).signature().cells();
            default -> 0;
        };
    }

    /** The same for the same computation, in any pattern and any release. */
    public Fingerprint fingerprint() {
        return fingerprint;
    }

    /** Whether it depends on earlier events. */
    public boolean stateful() {
        return stateful;
    }

    /** Whether it holds a reference, and so differs from one partial match to another. */
    public boolean refers() {
        return refers;
    }

    /** These terms and all that they rest on, operands first. */
    public static List<Term> closure(Collection<Term> roots) {
        Set<Term> found = new TreeSet<>(Comparator.comparingInt(Term::id));
        Deque<Term> open = new ArrayDeque<>(roots);
        while (!open.isEmpty()) {
            Term term = open.pop();
            if (found.add(term)) {
                open.addAll(term.operands);
            }
        }
        return List.copyOf(found);
    }
}
