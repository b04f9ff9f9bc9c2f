package dev.cef.domain.language.condition;

import dev.cef.domain.language.condition.Term.Operator;
import dev.cef.domain.language.condition.Term.Sort;
import dev.cef.domain.language.syntax.Comparison;
import dev.cef.domain.language.syntax.Expression;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The {@link Resolver}'s part for comparisons, the other tests, and logic. */
final class ComparisonResolver {
    private final Resolver resolver;
    private final Terms terms;

    ComparisonResolver(Resolver resolver, Terms terms) {
        this.resolver = resolver;
        this.terms = terms;
    }

    Term build(Expression expression) {
        if (expression instanceof Expression.Truth truth) {
            return terms.truth(Truth.of(truth.value()));
        } else if (expression instanceof Expression.Not not) {
            return terms.not(resolver.condition(not.operand()));
        } else if (expression instanceof Expression.Logic logic) {
            return terms.logic(
                    logic.all(),
                    logic.operands().stream().map(resolver::condition).toList());
        } else if (expression instanceof Expression.Compare compare) {
            return compare(compare.comparison(), compare.left(), compare.right());
        } else if (expression instanceof Expression.In in) {
            return in(in);
        } else if (expression instanceof Expression.Like like) {
            return terms.make(
                    Operator.LIKE,
                    Sort.TRUTH,
                    List.of(resolver.resolve(like.value(), ExpectedType.TEXT)),
                    new Wildcards(like.template(), like.escape()));
        }
        return terms.make(Operator.IS_NULL, Sort.TRUTH, resolver.own(((Expression.IsNull) expression).value()));
    }

    private Term compare(Comparison comparison, Expression left, Expression right) {
        if (resolver.isTime(left) && right instanceof Expression.Quotation time) {
            return terms.compare(comparison, resolver.number(left), terms.number(seconds(time)));
        }
        if (resolver.isTime(right) && left instanceof Expression.Quotation) {
            return compare(comparison.mirrored(), right, left);
        }
        Optional<Sort> sort = resolver.sortOf(left).or(() -> resolver.sortOf(right));
        if (sort.isEmpty() && comparison.ordered()) {
            resolver.mayHoldTimes(
                    resolver.resolve(left, ExpectedType.EITHER_NUMBER),
                    resolver.resolve(right, ExpectedType.EITHER_NUMBER));
        }
        if (sort.isEmpty()) {
            return terms.compareEither(
                    comparison,
                    resolver.resolve(left, ExpectedType.EITHER_NUMBER),
                    resolver.resolve(right, ExpectedType.EITHER_NUMBER),
                    resolver.resolve(left, ExpectedType.EITHER_TEXT),
                    resolver.resolve(right, ExpectedType.EITHER_TEXT));
        }
        // A name can be both a condition and a field; beside a number or text it is the field.
        ExpectedType want = ExpectedType.of(
                sort.get() == Sort.TRUTH ? resolver.sortOf(right).orElse(Sort.TRUTH) : sort.get());
        Term a = resolver.resolve(left, want);
        Term b = resolver.resolve(right, want);
        if (resolver.isTime(left) || resolver.isTime(right)) {
            resolver.mayHoldTimes(a, b);
        }
        if (want != ExpectedType.TRUTH) {
            return terms.compare(comparison, a, b);
        }
        if (comparison.ordered()) {
            throw left.span().error("conditions have no order; compare them by = or !=");
        }
        return comparison == Comparison.EQUAL ? terms.agree(a, b) : terms.not(terms.agree(a, b));
    }

    /** Constants become one look-up for each type; any other choice is a comparison of its own. */
    private Term in(Expression.In in) {
        Map<Term, Set<Object>> constants = new LinkedHashMap<>();
        List<Term> tests = new ArrayList<>();
        for (Expression choice : in.choices()) {
            Term test = compare(Comparison.EQUAL, in.value(), choice);
            if (test.operator() == Operator.COMPARE && test.operand(1).isConstant()) {
                constants
                        .computeIfAbsent(test.operand(0), subject -> new TreeSet<>())
                        .add(test.operand(1).detail(Object.class));
            } else {
                tests.add(test);
            }
        }
        constants.forEach((subject, values) ->
                tests.add(terms.make(Operator.IN, Sort.TRUTH, List.of(subject), List.copyOf(values))));
        return terms.logic(false, tests);
    }

    private static double seconds(Expression.Quotation time) {
        double seconds = time.value().contains("-")
                ? new ValueFunction.IsoTime(ZoneOffset.UTC).number(Double.NaN, time.value())
                : Double.NaN;
        if (Double.isNaN(seconds)) {
            throw time.span()
                    .error(
                            "the time can be compared only with an ISO time, such as '2024-05-01' or '2024-05-01T10:00:00Z'");
        }
        return seconds;
    }
}
