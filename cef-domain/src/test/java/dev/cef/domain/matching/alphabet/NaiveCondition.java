package dev.cef.domain.matching.alphabet;

import dev.cef.domain.fixture.Letters;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;

/** A condition's text beside its meaning in SQL's three-valued logic, where null is unknown. */
record NaiveCondition(String text, Function<Map<String, Object>, Boolean> truth) {
    static final List<String> WORDS = List.of("a", "ab", "abc", "b", "ba", "Ab");
    private static final List<String> SIGNS = List.of("=", "!=", "<", "<=", ">", ">=");

    /** Null where it is missing. */
    record Value<T extends Comparable<T>>(String text, Function<Map<String, Object>, T> of) {}

    boolean holds(Map<String, Object> event) {
        return Boolean.TRUE.equals(truth.apply(event));
    }

    static Value<Double> numberField(String name) {
        return new Value<>(name, event -> (Double) event.get(name));
    }

    static Value<String> textField(String name) {
        return new Value<>(name, event -> (String) event.get(name));
    }

    static Value<Double> numeral(Random random) {
        double value = random.nextInt(5) - 2;
        return new Value<>("" + value, event -> value);
    }

    static Value<String> word(Random random) {
        String word = WORDS.get(random.nextInt(WORDS.size()));
        return new Value<>("'" + word + "'", event -> word);
    }

    /** Over the numbers x and y and the texts s and u. */
    static NaiveCondition anyTest(Random random) {
        Value<String> field = textField(random.nextBoolean() ? "s" : "u");
        Value<String> text = random.nextInt(4) > 0
                ? field
                : new Value<>(
                        "lower(" + field.text() + ")",
                        event -> field.of().apply(event) == null
                                ? null
                                : field.of().apply(event).toLowerCase(Locale.ROOT));
        return switch (random.nextInt(7)) {
            case 0 -> like(text, random);
            case 1 -> test(random, text, NaiveCondition::word);
            case 2 -> test(random, text, more -> more.nextBoolean() ? word(more) : textField("u"));
            case 3, 4 -> test(random, number(random, 1), NaiveCondition::numeral);
            default -> test(random, number(random, 2), more -> number(more, 1));
        };
    }

    static NaiveCondition logic(Random random, int depth, Function<Random, NaiveCondition> tests) {
        int kind = depth == 0 ? 0 : random.nextInt(4);
        if (kind == 0) {
            return tests.apply(random);
        }
        NaiveCondition first = logic(random, depth - 1, tests);
        return kind == 1 ? first.not() : first.join(kind == 2, logic(random, depth - 1, tests));
    }

    static <T extends Comparable<T>> NaiveCondition test(
            Random random, Value<T> subject, Function<Random, Value<T>> others) {
        Value<T> one = others.apply(random);
        Value<T> two = others.apply(random);
        boolean negated = random.nextBoolean();
        String not = negated ? " not" : "";
        NaiveCondition isNull = new NaiveCondition("", event -> subject.of().apply(event) == null);
        return switch (random.nextInt(7)) {
            case 0 -> isNull.written(subject.text() + " is" + not + " null", negated);
            case 1 ->
                compare(subject, "=", one)
                        .join(false, compare(subject, "=", two))
                        .written(subject.text() + not + " in (" + one.text() + ", " + two.text() + ")", negated);
            case 2 ->
                compare(subject, ">=", one)
                        .join(true, compare(subject, "<=", two))
                        .written(subject.text() + not + " between " + one.text() + " and " + two.text(), negated);
            case 3 -> compare(one, SIGNS.get(random.nextInt(6)), subject);
            default -> compare(subject, SIGNS.get(random.nextInt(6)), one);
        };
    }

    NaiveCondition not() {
        return written("not (" + text + ")", true);
    }

    private NaiveCondition written(String newText, boolean negated) {
        return new NaiveCondition(newText, truth.andThen(value -> value == null ? null : value != negated));
    }

    private NaiveCondition join(boolean all, NaiveCondition other) {
        return new NaiveCondition("(" + text + (all ? " and " : " or ") + other.text + ")", event -> {
            List<Boolean> both = Arrays.asList(truth.apply(event), other.truth.apply(event));
            if (both.contains(!all)) {
                return !all;
            }
            return both.contains(null) ? null : all;
        });
    }

    private static <T extends Comparable<T>> NaiveCondition compare(Value<T> left, String sign, Value<T> right) {
        return new NaiveCondition(left.text() + " " + sign + " " + right.text(), event -> {
            T a = left.of().apply(event);
            T b = right.of().apply(event);
            if (a == null || b == null) {
                return null;
            }
            int order = a.compareTo(b);
            return sign.equals("!=") ? order != 0 : sign.contains(order < 0 ? "<" : order > 0 ? ">" : "=");
        });
    }

    private static NaiveCondition like(Value<String> subject, Random random) {
        String template = Letters.uniform(random, "aab%%_", random.nextInt(4));
        String regex = template.replace("%", ".*").replace('_', '.');
        return new NaiveCondition(
                subject.text() + " like '" + template + "'",
                subject.of().andThen(text -> text == null ? null : text.matches(regex)));
    }

    private static Value<Double> number(Random random, int depth) {
        if (depth == 0 || random.nextBoolean()) {
            return random.nextInt(4) == 0 ? numeral(random) : numberField(random.nextBoolean() ? "x" : "y");
        }
        Value<Double> left = number(random, depth - 1);
        Value<Double> right = number(random, depth - 1);
        int kind = random.nextInt(7);
        String form = List.of(
                        "(%s + %s)",
                        "(%s - %s)", "(%s * %s)", "(%s / %s)", "min(%s, %s)", "max(%s, %s)", "-abs(%s - %s)")
                .get(kind);
        return new Value<>(form.formatted(left.text(), right.text()), event -> {
            Double a = left.of().apply(event);
            Double b = right.of().apply(event);
            if (a == null || b == null || (kind == 3 && b == 0)) {
                return null;
            }
            // Adding 0 turns -0 into 0, which compareTo would tell apart.
            return new double[] {a + b, a - b, a * b, a / b, Math.min(a, b), Math.max(a, b), -Math.abs(a - b)}[kind]
                    + 0.0;
        });
    }
}
