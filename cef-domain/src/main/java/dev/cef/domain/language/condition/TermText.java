package dev.cef.domain.language.condition;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Term.Operator;
import dev.cef.domain.language.syntax.Comparison;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.language.syntax.SettingValues;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Terms in words of the language, for messages and for features that training makes up. */
public final class TermText {
    private static final int LONGEST = 400;
    private static final int MOST_TERMS = 20;

    /** What a found feature can be written with, so that it reads back as the same term. */
    private static final Set<Operator> READ_BACK = EnumSet.of(
            Operator.CONSTANT, Operator.FIELD, Operator.CALL, Operator.ELAPSED, Operator.PREVIOUS, Operator.FORMULA);

    private final String time;
    private int room = 10 * LONGEST;

    private TermText(String time) {
        this.time = time;
    }

    /** For people. The events' time is called {@code time}, and a very long text is cut short. */
    public static String of(Term term) {
        return new TermText("time").spell(term);
    }

    /**
     * The numbers that these conditions compare, such as the distance behind {@code InsidePort}. They are sorted, so
     * that what training finds does not depend on the order of {@code define}.
     *
     * @param time the name of the events' time field
     */
    public static List<String> quantities(List<Term> conditions, String time) {
        return Term.closure(conditions).stream()
                .filter(term -> term.sort() == Term.Sort.TRUTH)
                .flatMap(term -> term.operands().stream())
                .filter(term -> term.sort() == Term.Sort.NUMBER && !term.isConstant() && !term.refers())
                .filter(term -> Term.closure(List.of(term)).size() <= MOST_TERMS && readsBack(term))
                .map(term -> new TermText(ConditionParser.spell(time)).spell(term))
                .filter(text -> text.length() <= LONGEST)
                .distinct()
                .sorted()
                .toList();
    }

    /** Not what rests on the time itself, which never comes again, or on a field whose type is left open. */
    private static boolean readsBack(Term term) {
        return switch (term.operator()) {
            case CONSTANT -> Double.isFinite(term.detail(Double.class));
            case FIELD ->
                term.detail(FieldName.class).input().kind() == Input.Kind.NUMBER
                        && term.detail(FieldName.class).input().names().size() == 1;
            case CALL -> true;
            case AGGREGATE ->
                Term.closure(List.of(term)).stream().noneMatch(part -> part.operator() == Operator.TIME)
                        && (!term.detail(Aggregate.class).statistic().passesValueOn() || readsBack(term.operand(0)));
            case FUNCTION -> term.detail(Object.class) instanceof ValueFunction.Calendar;
            default ->
                READ_BACK.contains(term.operator()) && term.operands().stream().allMatch(TermText::readsBack);
        };
    }

    private String spell(Term term) {
        // Terms share their parts, so the whole text can be far longer than the pattern file.
        if (room-- <= 0) {
            return "..";
        }
        return switch (term.operator()) {
            case CONSTANT -> constant(term.detail(Object.class));
            case FIELD ->
                ConditionParser.spell(term.detail(FieldName.class).input().name());
            case TIME -> time;
            case ELAPSED -> "elapsed()";
            case PREVIOUS -> "prev(" + operand(term, 0) + ", " + term.detail(Integer.class) + ")";
            case FORMULA -> formula(term);
            case LOWER -> "lower(" + operand(term, 0) + ")";
            case COMPARE ->
                "(" + operand(term, 0) + " " + term.detail(Comparison.class).sign() + " " + operand(term, 1) + ")";
            case IN ->
                ((List<?>) term.detail(Object.class))
                        .stream()
                                .map(TermText::constant)
                                .collect(Collectors.joining(", ", "(" + operand(term, 0) + " in (", "))"));
            case LIKE ->
                "(" + operand(term, 0) + " like " + term.detail(Wildcards.class).spelling() + ")";
            case IS_NULL -> "(" + operand(term, 0) + " is null)";
            case NOT -> "(not " + operand(term, 0) + ")";
            case AND, OR -> operands(term, " " + SettingValues.word(term.operator()) + " ");
            case CALL ->
                term.detail(Invocation.class)
                        + (term.detail(Invocation.class)
                                        .signature()
                                        .parameters()
                                        .isEmpty()
                                ? "()"
                                : "");
            case IF -> "if" + operands(term, ", ");
            case FUNCTION -> function(term);
            case AGGREGATE -> aggregate(term, term.detail(Aggregate.class));
            case REFERENCE -> reference(term, term.detail(Reference.class));
        };
    }

    private String operand(Term term, int index) {
        return spell(term.operand(index));
    }

    private String operands(Term term, String between) {
        return term.operands().stream().map(this::spell).collect(Collectors.joining(between, "(", ")"));
    }

    private static String constant(Object value) {
        if (value instanceof Byte truth) {
            return truth == Truth.UNKNOWN ? "(0 / 0 > 0)" : String.valueOf(truth == Truth.TRUE);
        }
        return value instanceof Double number
                ? (Double.isNaN(number) ? "(0 / 0)" : Words.number(number))
                : ConditionParser.literal((String) value);
    }

    private String formula(Term term) {
        Formula formula = term.detail(Formula.class);
        return switch (formula) {
            case ADD -> operands(term, " + ");
            case SUBTRACT, SECONDS_BETWEEN -> operands(term, " - ");
            case MULTIPLY -> operands(term, " * ");
            case DIVIDE -> operands(term, " / ");
            case REMAINDER -> operands(term, " % ");
            case MIN, MAX, ROUND -> SettingValues.word(formula) + operands(term, ", ");
            case ABS, FLOOR, SQRT, LOG -> SettingValues.word(formula) + "(" + operand(term, 0) + ")";
        };
    }

    private String function(Term term) {
        Object function = term.detail(Object.class);
        if (function instanceof ValueFunction.RegexSearch search) {
            return (term.sort() == Term.Sort.TEXT ? "extract(" : "matches(") + operand(term, 0) + ", "
                    + ConditionParser.literal(search.regex().pattern()) + ")";
        } else if (function instanceof ValueFunction.Calendar calendar) {
            return (calendar.weekday() ? "weekday(" : "hour(") + operand(term, 0) + ")";
        }
        return operand(term, 0);
    }

    private String aggregate(Term term, Aggregate aggregate) {
        String span = aggregate.span() == Aggregate.WHOLE
                ? ""
                : ", " + (aggregate.inTime() ? SettingValues.spell(aggregate.span()) : aggregate.span());
        return aggregate.statistic() == Statistic.AGE
                ? "age()"
                : SettingValues.word(aggregate.statistic()) + "(" + operand(term, 0) + span + ")";
    }

    private String reference(Term term, Reference reference) {
        String value =
                ConditionParser.spell(reference.name()) + "." + (term.operand(0).isConstant() ? "*" : operand(term, 0));
        return reference.statistic() == Statistic.LATEST
                ? value
                : SettingValues.word(reference.statistic()) + "(" + value + ")";
    }
}
