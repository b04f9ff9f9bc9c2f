package dev.cef.domain.evaluation.explain;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Aggregate;
import dev.cef.domain.language.condition.FieldName;
import dev.cef.domain.language.condition.Invocation;
import dev.cef.domain.language.condition.Statistic;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.Term.Operator;
import dev.cef.domain.language.condition.TermText;
import dev.cef.domain.language.condition.Truth;
import dev.cef.domain.matching.column.Registers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values that a condition rested on at one event. */
final class ConditionValues {
    private static final MathContext DIGITS = new MathContext(10);

    private ConditionValues() {}

    /** As in "speed = 22, prev(speed) is missing". */
    static String of(List<Term> conditions, Registers registers, int row) {
        List<Term> terms =
                Term.closure(conditions).stream().filter(term -> !term.refers()).toList();
        Map<String, String> readings = new LinkedHashMap<>();
        for (Term term : terms) {
            String name = name(term);
            // A field of no known type is read twice, and its text says more.
            boolean doubled = term.sort() == Term.Sort.NUMBER && isUntyped(term);
            if (name != null && !doubled) {
                String value = value(term, registers, row);
                String reading = Words.plain(name) + (value == null ? " is missing" : " = " + value);
                // A field that is read in two ways shows once, but two calls of one function may differ.
                readings.putIfAbsent(term.operator() == Operator.FIELD ? name : reading, reading);
            }
        }
        return Words.list(readings.values());
    }

    private static boolean isUntyped(Term term) {
        boolean passesOn = term.operator() == Operator.PREVIOUS
                || (term.operator() == Operator.AGGREGATE
                        && term.operand(0) != term.operand(1)
                        && term.detail(Aggregate.class).statistic() != Statistic.DISTINCT);
        return passesOn
                ? isUntyped(term.operand(0))
                : term.operator() == Operator.FIELD
                        && term.detail(FieldName.class).input().kind() == Input.Kind.ANY;
    }

    private static @Nullable String name(Term term) {
        return switch (term.operator()) {
            case FIELD -> term.detail(FieldName.class).input().name();
            case CALL -> term.detail(Invocation.class).signature().name();
            case ELAPSED -> "elapsed()";
            case AGGREGATE -> TermText.of(term);
            case PREVIOUS -> {
                String inner = name(term.operand(0));
                int back = term.detail(Integer.class);
                yield "prev(" + (inner == null ? ".." : inner) + (back == 1 ? ")" : ", " + back + ")");
            }
            default -> null;
        };
    }

    private static @Nullable String value(Term term, Registers registers, int row) {
        return switch (term.sort()) {
            case NUMBER -> {
                double number = registers.numbers(term)[row];
                yield Double.isNaN(number)
                        ? null
                        : Words.number(
                                Double.isFinite(number)
                                        ? new BigDecimal(number).round(DIGITS).doubleValue()
                                        : number);
            }
            case TEXT -> {
                String text = registers.texts(term)[row];
                yield text == null ? null : Words.quote(text);
            }
            case TRUTH ->
                registers.truths(term)[row] == Truth.UNKNOWN
                        ? null
                        : String.valueOf(registers.truths(term)[row] == Truth.TRUE);
        };
    }
}
