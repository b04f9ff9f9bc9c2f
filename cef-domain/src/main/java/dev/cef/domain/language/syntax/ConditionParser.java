package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parses conditions. Keywords match in any letter case.
 *
 * <pre>
 * or      = and { "or" and }
 * and     = not { "and" not }
 * not     = "not" not | test
 * test    = sum [ comparison sum | "is" ["not"] "null"
 *               | ["not"] ( "in" list | "between" sum "and" sum | "like" text ["escape" text] ) ]
 * sum     = product { ("+" | "-") product }
 * product = signed { ("*" | "/" | "%") signed }
 * signed  = ("-" | "+") signed | number | duration | text | "true" | "false" | name [list] | "(" or ")"
 *         | name "." (name | "*")
 * list    = "(" [ or { "," or } ] ")"
 * </pre>
 */
public final class ConditionParser {
    private static final Set<String> KEYWORDS =
            Set.of("and", "or", "not", "in", "between", "like", "is", "null", "true", "false");

    private final TokenCursor tokens;

    private ConditionParser(Text text, Limits limits) {
        tokens = new TokenCursor(new Lexer(text, false), limits);
    }

    public static Expression parse(Text text, Limits limits) {
        ConditionParser parser = new ConditionParser(text, limits);
        Expression whole = parser.logic(false);
        Token rest = parser.tokens.peek();
        if (rest.kind() != Kind.END) {
            String remedy = rest.is(")")
                    ? "it closes no '('"
                    : parser.comparison() != null
                            ? "join two comparisons by 'and', or use 'between'"
                            : "join conditions by 'and' or 'or', and put a field's name that holds spaces in backticks";
            throw rest.span().error("unexpected " + rest.shown() + "; " + remedy);
        }
        return whole;
    }

    /** A field's name as a condition must spell it. */
    public static String spell(String field) {
        boolean plain = field.matches("[A-Za-z_]\\w*+") && !KEYWORDS.contains(field.toLowerCase(Locale.ROOT));
        return plain ? field : "`" + field.replace("`", "``") + "`";
    }

    /** Text as a condition must spell it. */
    public static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    private Expression logic(boolean all) {
        Span start = tokens.peek().span();
        List<Expression> operands = new ArrayList<>();
        do {
            operands.add(all ? negation() : logic(true));
        } while (tokens.take(all ? "and" : "or"));
        return operands.size() == 1 ? operands.get(0) : new Expression.Logic(all, operands, tokens.since(start));
    }

    private Expression negation() {
        Span start = tokens.peek().span();
        return tokens.take("not") ? new Expression.Not(tokens.nested(this::negation), tokens.since(start)) : test();
    }

    private Expression test() {
        Span start = tokens.peek().span();
        Expression value = sum();
        Comparison comparison = comparison();
        if (comparison != null) {
            tokens.take();
            return new Expression.Compare(comparison, value, sum(), tokens.since(start));
        }
        boolean nullTest = tokens.take("is");
        boolean negated = tokens.take("not");
        Expression test;
        if (nullTest) {
            tokens.expect("null", "after 'is'");
            test = new Expression.IsNull(value, tokens.since(start));
        } else if (tokens.take("in")) {
            List<Expression> choices = list(false);
            if (choices.isEmpty()) {
                throw tokens.since(start).error("'in' needs at least one value between its brackets");
            }
            test = new Expression.In(value, choices, tokens.since(start));
        } else if (tokens.take("between")) {
            test = between(value, start);
        } else if (tokens.take("like")) {
            test = like(value, start);
        } else if (negated) {
            throw tokens.expected("'in', 'between' or 'like' after 'not'");
        } else {
            return value;
        }
        return negated ? new Expression.Not(test, test.span()) : test;
    }

    private @Nullable Comparison comparison() {
        Token token = tokens.peek();
        if (token.is("==") || token.is("<>")) {
            return token.is("==") ? Comparison.EQUAL : Comparison.UNEQUAL;
        }
        return Arrays.stream(Comparison.values())
                .filter(one -> token.is(one.sign()))
                .findFirst()
                .orElse(null);
    }

    private Expression between(Expression value, Span start) {
        Expression low = sum();
        tokens.expect("and", "between the two ends of 'between'");
        Expression high = sum();
        Span span = tokens.since(start);
        return new Expression.Logic(
                true,
                List.of(
                        new Expression.Compare(Comparison.AT_LEAST, value, low, span),
                        new Expression.Compare(Comparison.AT_MOST, value, high, span)),
                span);
    }

    private Expression like(Expression value, Span start) {
        String template = text("text in single quotes after 'like'").value();
        int escape = -1;
        if (tokens.take("escape")) {
            Token sign = text("one character in single quotes after 'escape'");
            if (sign.value().codePoints().count() != 1) {
                throw sign.span().error("'escape' takes exactly one character");
            }
            escape = sign.value().codePointAt(0);
        }
        return new Expression.Like(value, template, escape, tokens.since(start));
    }

    private Token text(String what) {
        if (tokens.peek().kind() != Kind.TEXT) {
            throw tokens.expected(what);
        }
        return tokens.take();
    }

    private Expression sum() {
        return chain("+-", () -> chain("*/%", this::signed));
    }

    private Expression chain(String signs, Supplier<Expression> operand) {
        Span start = tokens.peek().span();
        Expression left = operand.get();
        while (tokens.peek().kind() == Kind.SIGN && signs.contains(tokens.peek().value())) {
            left = new Expression.Arithmetic(tokens.take().value().charAt(0), left, operand.get(), tokens.since(start));
        }
        return left;
    }

    private Expression signed() {
        Token token = tokens.peek();
        if (tokens.take("-") || tokens.take("+")) {
            return new Expression.Arithmetic(
                    token.value().charAt(0),
                    new Expression.Numeral(0, token.span()),
                    tokens.nested(this::signed),
                    tokens.since(token.span()));
        }
        if (tokens.take("(")) {
            Expression inner = tokens.nested(() -> logic(false));
            tokens.expect(")", "to close the '('");
            return inner;
        }
        if (tokens.take("true") || tokens.take("false")) {
            return new Expression.Truth(token.is("true"), token.span());
        }
        if (token.is("null")) {
            throw token.span().error("nothing can be compared with null; write 'is null' or 'is not null'");
        }
        boolean keyword =
                token.kind() == Kind.NAME && KEYWORDS.contains(token.value().toLowerCase(Locale.ROOT));
        if (keyword || token.kind() == Kind.SIGN || token.kind() == Kind.END) {
            throw tokens.expected("a field, a number, text or a function"
                    + (keyword ? " (a field named like a keyword takes backticks)" : ""));
        }
        return word(tokens.take());
    }

    private Expression word(Token token) {
        Span span = token.span();
        return switch (token.kind()) {
            case NUMBER -> {
                double value = Double.parseDouble(token.value());
                if (Double.isInfinite(value)) {
                    throw span.error("this number is too large; the largest is about 1.8e308");
                }
                yield new Expression.Numeral(value, span);
            }
            case DURATION ->
                new Expression.Lapse(
                        SettingValues.duration(token.value())
                                .orElseThrow(
                                        () -> span.error(
                                                token.shown()
                                                        + " is neither a number nor a duration such as 500ms, 90s, 30m, 2h or 1d; a field's name that starts with a digit takes backticks")),
                        span);
            case TEXT -> new Expression.Quotation(token.value(), span);
            default ->
                token.kind() == Kind.NAME && tokens.peek().is("(")
                        ? new Expression.Call(token.value(), list(token.is("count")), tokens.since(span))
                        : tokens.take(".") ? reference(token) : name(token);
        };
    }

    private Expression reference(Token name) {
        boolean star = tokens.take("*");
        if (!star && tokens.peek().kind() != Kind.NAME && tokens.peek().kind() != Kind.QUOTED_NAME) {
            throw tokens.expected("a field or '*' after the '.'");
        }
        return new Expression.Reference(name.value(), star ? null : name(tokens.take()), tokens.since(name.span()));
    }

    private static Expression.Name name(Token token) {
        return new Expression.Name(token.value(), token.kind() == Kind.QUOTED_NAME, token.span());
    }

    private List<Expression> list(boolean starFirst) {
        tokens.expect("(", "before the list of values");
        List<Expression> items = new ArrayList<>();
        if (!tokens.take(")")) {
            do {
                // As in count(*, 1h): every event.
                Span start = tokens.peek().span();
                items.add(
                        items.isEmpty() && starFirst && tokens.take("*")
                                ? new Expression.Truth(true, start)
                                : tokens.nested(() -> logic(false)));
            } while (tokens.take(","));
            tokens.expect(")", "or ',' in the list");
        }
        return items;
    }
}
