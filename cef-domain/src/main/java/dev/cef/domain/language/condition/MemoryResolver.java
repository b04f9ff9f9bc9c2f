package dev.cef.domain.language.condition;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Term.Operator;
import dev.cef.domain.language.condition.Term.Sort;
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.language.syntax.Span;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Resolver}'s part for aggregates and references. {@code sum(x, 1h)} looks at the episode, and
 * {@code sum(a.x)} at the events that a partial match has used as {@code a}: the argument tells the two apart.
 */
final class MemoryResolver {
    static final List<String> NAMES =
            List.of("count", "sum", "avg", "stddev", "lowest", "highest", "distinct", "first", "last", "since", "age");

    private final Resolver resolver;
    private final Terms terms;
    private final FieldNames fields;
    private final Set<String> patternNames;
    private final boolean hasReferences;

    /** {@code patternNames} are the conditions under which the pattern uses events. */
    MemoryResolver(Resolver resolver, Terms terms, FieldNames fields, Set<String> patternNames, int version) {
        this.resolver = resolver;
        this.terms = terms;
        this.fields = fields;
        this.patternNames = patternNames;
        hasReferences = version >= PatternDefinition.WITH_REFERENCES;
    }

    static Statistic statistic(String name) {
        return Statistic.valueOf(name.toUpperCase(Locale.ROOT));
    }

    /** The reference that an expression is, or null. Without backticks, the lexer reads {@code a.x} as one name. */
    Expression.@Nullable Reference asReference(Expression expression) {
        if (expression instanceof Expression.Name name && hasReferences && looksLikeReference(name)) {
            int dot = name.name().indexOf('.');
            Span field = new Span(
                    name.span().text(),
                    name.span().from() + dot + 1,
                    name.span().to());
            return new Expression.Reference(
                    name.name().substring(0, dot),
                    new Expression.Name(name.name().substring(dot + 1), false, field),
                    name.span());
        }
        if (!(expression instanceof Expression.Reference reference)) {
            return null;
        } else if (!hasReferences) {
            throw reference.span().error("a reference needs the line 'version: 2' in the pattern file");
        } else if (!patternNames.contains(reference.name())) {
            throw reference
                    .span()
                    .error(
                            "no event is used as " + Words.quote(reference.name()) + " here; "
                                    + Words.guess(reference.name(), patternNames)
                                    + "a reference stands in 'define' or 'measures', and starts with a name that the pattern has without ~");
        }
        return reference;
    }

    /** What to advise if the events lack a field of this name; empty for the usual advice. */
    String remedy(Expression.Name name) {
        return looksLikeReference(name) ? "to refer to an earlier event of the match, add the line 'version: 2'" : "";
    }

    Term reference(Expression.Reference reference, ExpectedType want) {
        return overMatch(Statistic.LATEST, reference, want);
    }

    Term aggregate(Statistic statistic, Expression.Call call, ExpectedType want) {
        String name = SettingValues.word(statistic);
        if (statistic == Statistic.AGE || statistic == Statistic.SINCE) {
            int count = statistic == Statistic.AGE ? 0 : 1;
            FunctionResolver.arguments(call, count, count, count == 0 ? "age()" : "since(condition)");
            fields.needTime(name + "(..)", call.span());
        } else {
            FunctionResolver.arguments(
                    call,
                    1,
                    2,
                    name + (statistic == Statistic.COUNT ? "(condition" : "(x")
                            + ", SPAN), where the span may be left out");
        }
        Expression value = call.arguments().isEmpty()
                ? new Expression.Truth(true, call.span())
                : call.arguments().get(0);
        Expression.Reference reference = asReference(value);
        if (reference == null || statistic == Statistic.SINCE) {
            List<Term> operands = operands(statistic, value, want);
            if (operands.get(0).refers()) {
                throw value.span()
                        .error(name
                                + "(..) cannot hold a reference within a calculation; name the calculation under 'define', and write "
                                + name + "(a.NAME)");
            }
            return terms.make(Operator.AGGREGATE, sort(statistic, operands), operands, span(statistic, call));
        } else if (call.arguments().size() > 1) {
            throw call.arguments()
                    .get(1)
                    .span()
                    .error(name + "(" + value.span().written()
                            + ") takes no span, since it runs over all events used as " + Words.quote(reference.name())
                            + "; remove it");
        }
        return overMatch(statistic, reference, want);
    }

    private boolean looksLikeReference(Expression.Name name) {
        int dot = name.name().indexOf('.');
        return !name.quoted() && dot > 0 && patternNames.contains(name.name().substring(0, dot));
    }

    private Term overMatch(Statistic statistic, Expression.Reference reference, ExpectedType want) {
        Expression field = reference.field();
        if (field == null && statistic != Statistic.COUNT) {
            throw reference
                    .span()
                    .error("a star stands only in count(" + reference.span().written()
                            + "); name a field in its place");
        }
        List<Term> operands =
                operands(statistic, field == null ? new Expression.Truth(true, reference.span()) : field, want);
        Resolver.withoutReference(operands.get(0), reference.span(), "what follows the '.'");
        return terms.make(
                Operator.REFERENCE, sort(statistic, operands), operands, new Reference(statistic, reference.name()));
    }

    /** The value, and the term that says whether it is missing. {@code distinct} takes a number and its text. */
    private List<Term> operands(Statistic statistic, Expression value, ExpectedType want) {
        ExpectedType type = switch (statistic) {
            case COUNT, SINCE, AGE -> ExpectedType.TRUTH;
            case DISTINCT -> resolver.sortOf(value).map(ExpectedType::of).orElse(ExpectedType.EITHER_NUMBER);
            default ->
                statistic.passesValueOn() || (statistic.keepsTime() && want == ExpectedType.TIME)
                        ? want
                        : ExpectedType.NUMBER;
        };
        return List.of(resolver.resolve(value, type), resolver.presence(value, type));
    }

    private static Sort sort(Statistic statistic, List<Term> operands) {
        return statistic.passesValueOn() ? operands.get(0).sort() : Sort.NUMBER;
    }

    private Aggregate span(Statistic statistic, Expression.Call call) {
        if (call.arguments().size() < 2) {
            return new Aggregate(statistic, Aggregate.WHOLE, false);
        }
        Expression span = call.arguments().get(1);
        if (span instanceof Expression.Lapse lapse) {
            fields.needTime("a span in time", span.span());
            return new Aggregate(statistic, lapse.nanos(), true);
        } else if (span instanceof Expression.Numeral count
                && count.value() >= 1
                && count.value() == (int) count.value()) {
            return new Aggregate(statistic, (long) count.value(), false);
        }
        throw span.span().error("a span is a duration such as 5m, or a whole number of events, 1 or more");
    }
}
