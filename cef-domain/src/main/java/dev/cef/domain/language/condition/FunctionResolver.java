package dev.cef.domain.language.condition;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Term.Operator;
import dev.cef.domain.language.condition.Term.Sort;
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.language.syntax.Span;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The {@link Resolver}'s part for the language's functions of one event, and for {@code prev} and {@code elapsed}. */
final class FunctionResolver {
    static final List<String> NAMES = List.of(
            "abs",
            "min",
            "max",
            "lower",
            "prev",
            "elapsed",
            "if",
            "coalesce",
            "round",
            "floor",
            "sqrt",
            "log",
            "hour",
            "weekday",
            "matches",
            "extract");

    private final Resolver resolver;
    private final Terms terms;
    private final FieldNames fields;
    private final ZoneId zone;
    private final Limits limits;

    FunctionResolver(Resolver resolver, Terms terms, FieldNames fields, ZoneId zone, Limits limits) {
        this.resolver = resolver;
        this.terms = terms;
        this.fields = fields;
        this.zone = zone;
        this.limits = limits;
    }

    /** The arguments that a call may give as its own value; none for a function that has a type of its own. */
    static List<Expression> passedOn(String name, Expression.Call call) {
        return switch (name) {
            case "prev" -> arguments(call, 1, 2, "prev(x) or prev(x, n)").subList(0, 1);
            case "if" -> arguments(call, 3, 3, "if(condition, a, b)").subList(1, 3);
            case "coalesce" -> arguments(call, 2, Integer.MAX_VALUE, "coalesce(x, y, ...)");
            default -> List.of();
        };
    }

    /** For a function that passes no argument on. What {@code extract} finds is read by its use, as a field is. */
    static Optional<Sort> sortOf(String name) {
        return name.equals("extract")
                ? Optional.empty()
                : Optional.of(name.equals("lower") ? Sort.TEXT : name.equals("matches") ? Sort.TRUTH : Sort.NUMBER);
    }

    Term build(String name, Expression.Call call, ExpectedType want) {
        return switch (name) {
            case "abs", "floor", "sqrt", "log" -> {
                Term operand = resolver.number(only(call, name + "(x)"));
                yield terms.formula(Formula.valueOf(name.toUpperCase(Locale.ROOT)), operand, operand);
            }
            case "round" -> {
                List<Expression> given = arguments(call, 1, 2, "round(x) or round(x, decimals)");
                Term decimals = given.size() == 2 ? resolver.number(given.get(1)) : terms.number(0);
                yield terms.formula(Formula.ROUND, resolver.number(given.get(0)), decimals);
            }
            case "min", "max" ->
                arguments(
                                call,
                                2,
                                Integer.MAX_VALUE,
                                name + "(x, y, ...); over events, write " + (name.equals("min") ? "lowest" : "highest")
                                        + "(x, SPAN)")
                        .stream()
                        .map(resolver::number)
                        .reduce((a, b) -> terms.formula(name.equals("min") ? Formula.MIN : Formula.MAX, a, b))
                        .orElseThrow();
            case "lower" -> terms.lower(resolver.resolve(only(call, "lower(x)"), ExpectedType.TEXT));
            case "prev" -> previous(passedOn(name, call).get(0), call, want);
            case "elapsed" -> {
                arguments(call, 0, 0, "elapsed()");
                fields.needTime("elapsed()", call.span());
                yield terms.make(Operator.ELAPSED, Sort.NUMBER);
            }
            case "if" -> {
                List<Expression> branches = passedOn(name, call);
                yield choose(
                        resolver.condition(call.arguments().get(0)),
                        resolver.resolve(branches.get(0), want),
                        resolver.resolve(branches.get(1), want));
            }
            case "coalesce" -> coalesce(passedOn(name, call), want);
            case "hour", "weekday" ->
                terms.function(
                        new ValueFunction.Calendar(name.equals("weekday"), zone),
                        Sort.NUMBER,
                        resolver.time(only(call, name + "(time)")));
            case "matches" -> search(call, "matches(text, 'regex')", Sort.TRUTH);
            default -> resolver.convert(search(call, "extract(text, 'regex')", Sort.TEXT), want);
        };
    }

    static List<Expression> arguments(Expression.Call call, int least, int most, String usage) {
        if (call.arguments().size() < least || call.arguments().size() > most) {
            throw call.span().error("wrong number of arguments; write " + usage);
        }
        return call.arguments();
    }

    private static Expression only(Expression.Call call, String usage) {
        return arguments(call, 1, 1, usage).get(0);
    }

    private Term choose(Term condition, Term ifTrue, Term otherwise) {
        return terms.make(Operator.IF, ifTrue.sort(), condition, ifTrue, otherwise);
    }

    private Term coalesce(List<Expression> choices, ExpectedType want) {
        Term rest = resolver.resolve(choices.get(choices.size() - 1), want);
        for (int choice = choices.size() - 2; choice >= 0; choice--) {
            Term missing = terms.make(Operator.IS_NULL, Sort.TRUTH, resolver.presence(choices.get(choice), want));
            rest = choose(missing, rest, resolver.resolve(choices.get(choice), want));
        }
        return rest;
    }

    private Term search(Expression.Call call, String usage, Sort sort) {
        List<Expression> given = arguments(call, 2, 2, usage);
        if (!(resolver.constant(given.get(1), "the regular expression") instanceof String regex)) {
            throw given.get(1).span().error("the regular expression must be text in single quotes; write " + usage);
        }
        try {
            RegexSize.check(regex, given.get(1).span(), limits);
            return terms.function(
                    new ValueFunction.RegexSearch(Pattern.compile(regex)),
                    sort,
                    resolver.resolve(given.get(0), ExpectedType.TEXT));
        } catch (PatternSyntaxException e) {
            throw given.get(1)
                    .span()
                    .error("this regular expression cannot be read ("
                            + Words.plain(e.getDescription() + ": " + e.getPattern())
                            + "); the syntax is RE2's, which has no look-around and no back-reference");
        }
    }

    private Term previous(Expression value, Expression.Call call, ExpectedType want) {
        double back = 1;
        if (call.arguments().size() == 2) {
            Span span = call.arguments().get(1).span();
            back = resolver.constant(call.arguments().get(1), "the n of prev(x, n)") instanceof Double count
                    ? count
                    : 0;
            if (back < 1 || back != Math.rint(back)) {
                throw span.error("the n of prev(x, n) must be a whole number, 1 or more");
            }
            if (back > limits.get(Limit.REPEAT)) {
                throw limits.exceeded(Limit.REPEAT, span.place(), "look less far back");
            }
        }
        Term operand = Resolver.withoutReference(resolver.resolve(value, want), value.span(), "prev(..)");
        return terms.make(Operator.PREVIOUS, operand.sort(), List.of(operand), (int) back);
    }
}
