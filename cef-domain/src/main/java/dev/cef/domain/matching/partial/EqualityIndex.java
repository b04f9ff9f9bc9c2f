package dev.cef.domain.matching.partial;

import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.Comparison;
import dev.cef.domain.matching.column.Registers;
import dev.cef.domain.matching.pattern.Label;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spares a long list of partial matches the events that none of them waits for. Where a label demands that a value of
 * the event equal a reference, as {@code id = order.id} does, a key keeps the set of that reference's values. An event
 * whose value is not in the set cannot fit the label.
 */
final class EqualityIndex {
    /** A key gets its set once its list is this long, and has been gone through a few times in vain. */
    private static final int LEAST_SIZE = 64;

    private static final int LEAST_IDLE_SCANS = 4;

    /** The event's side as a number and as text, and the references that stand for the other. One may serve as both. */
    private record Equality(int label, Term number, Term text, int numberReference, int textReference) {}

    private record Awaited(int label, @Nullable Object value) {}

    private final Captures captures;
    private final List<Equality> equalities = new ArrayList<>();

    EqualityIndex(List<Label> labels, Captures captures) {
        this.captures = captures;
        for (int label = 0; label < labels.size() && labels.size() <= Long.SIZE; label++) {
            if (!labels.get(label).negated()) {
                int number = label;
                LabelTests.parts(labels.get(label)).stream()
                        .flatMap(part -> equalityOf(number, part))
                        .limit(1)
                        .forEach(equalities::add);
            }
        }
    }

    /** Of the labels that a row may fit, those that it may fit for one of the key's partial matches. */
    long narrow(KeyPartials state, long possible, Registers registers, int row) {
        if (state.size() < LEAST_SIZE || state.idleScans < LEAST_IDLE_SCANS || equalities.isEmpty()) {
            return possible;
        }
        long left = possible;
        for (; state.indexed < state.size(); state.indexed++) {
            PartialMatch match = state.get(state.indexed);
            for (Equality equality : equalities) {
                state.awaited()
                        .add(awaited(
                                equality,
                                captures.number(equality.numberReference, match),
                                captures.text(equality.textReference, match)));
            }
        }
        for (Equality equality : equalities) {
            if (!state.awaited()
                    .contains(awaited(
                            equality, registers.number(equality.number, row), registers.text(equality.text, row)))) {
                left &= ~(1L << equality.label);
            }
        }
        return left;
    }

    private static Awaited awaited(Equality equality, double number, @Nullable String text) {
        return new Awaited(equality.label, Double.isNaN(number) ? text : Double.valueOf(number + 0.0));
    }

    private Stream<Equality> equalityOf(int label, Term part) {
        if (part.operator() != Term.Operator.COMPARE || part.detail(Comparison.class) != Comparison.EQUAL) {
            return Stream.empty();
        }
        int texts = part.operands().size() - 2;
        return IntStream.of(0, 1)
                .mapToObj(side -> new Equality(
                        label,
                        part.operand(side),
                        part.operand(side + texts),
                        captures.numberOf(part.operand(1 - side)),
                        captures.numberOf(part.operand(1 - side + texts))))
                .filter(found -> found.numberReference >= 0
                        && found.textReference >= 0
                        && !found.number.refers()
                        && !found.text.refers());
    }
}
