package dev.cef.domain.language.condition;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ConditionParser;
import java.util.List;
import java.util.Optional;

/** Numeric terms as a user would write them. */
public final class TermText {
    private static final int LONGEST = 400;

    private TermText() {}

    /** The numbers that these conditions compare, such as the distance behind {@code InsidePort}. They are sorted, so that what training finds does not depend on the order of {@code define}. */
    public static List<String> quantities(List<Term> conditions) {
        return Term.closure(conditions).stream()
                .filter(term -> term.sort() == Term.Sort.TRUTH)
                .flatMap(term -> term.operands().stream())
                .filter(term -> term.sort() == Term.Sort.NUMBER && !term.isConstant())
                .flatMap(term -> of(term).stream())
                .distinct()
                .sorted()
                .toList();
    }

    /** Empty for one that rests on the time, or is too long to read. */
    private static Optional<String> of(Term term) {
        Optional<String> spelt = switch (term.operator()) {
            case CONSTANT ->
                Optional.of(term.detail(Double.class)).filter(Double::isFinite).map(Words::number);
            case FIELD ->
                Optional.of(term.detail(FieldName.class).input())
                        .filter(input -> input.kind() == Input.Kind.NUMBER
                                && input.names().size() == 1)
                        .map(input -> ConditionParser.spell(input.name()));
            case CALL ->
                Optional.of(term.detail(Invocation.class))
                        .map(call -> call + (call.signature().parameters().isEmpty() ? "()" : ""));
            case ELAPSED -> Optional.of("elapsed()");
            case PREVIOUS ->
                of(term.operand(0)).map(inner -> "prev(" + inner + ", " + term.detail(Integer.class) + ")");
            case FORMULA ->
                Term.closure(List.of(term)).size() > 20
                        ? Optional.empty()
                        : of(term.operand(0))
                                .flatMap(a -> of(term.operand(1)).map(b -> formula(term.detail(Formula.class), a, b)));
            default -> Optional.empty();
        };
        return spelt.filter(text -> text.length() <= LONGEST);
    }

    private static String formula(Formula formula, String a, String b) {
        return switch (formula) {
            case ADD -> "(" + a + " + " + b + ")";
            case SUBTRACT -> "(" + a + " - " + b + ")";
            case MULTIPLY -> "(" + a + " * " + b + ")";
            case DIVIDE -> "(" + a + " / " + b + ")";
            case MIN -> "min(" + a + ", " + b + ")";
            case MAX -> "max(" + a + ", " + b + ")";
            case ABS -> "abs(" + a + ")";
        };
    }
}
