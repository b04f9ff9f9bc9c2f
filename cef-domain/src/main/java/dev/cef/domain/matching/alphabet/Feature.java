package dev.cef.domain.matching.alphabet;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.condition.Resolver;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.language.syntax.Expression;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One entry of {@code features}.
 *
 * @param expression the value's expression, as written
 * @param binning null where training fixes it: for the values of text, or the quantiles of a number
 * @param quantiles the n of {@code quantiles(x, n)}
 */
public record Feature(
        String expression, Term value, @Nullable Binning binning, int quantiles) {
    public static Feature of(Text written, Resolver resolver, Limits limits) {
        Expression whole = ConditionParser.parse(written, limits);
        String form = whole instanceof Expression.Call call ? call.name().toLowerCase(Locale.ROOT) : "";
        List<Expression> arguments = whole instanceof Expression.Call call ? call.arguments() : List.of();
        Feature feature = switch (form) {
            case "bins" -> {
                require(arguments.size() >= 2, whole, "write bins(x, cut, ...) with at least one cut");
                limits.check(Limit.SYMBOLS, arguments.size(), written, "use fewer cuts");
                yield new Feature(
                        arguments.get(0).span().written(),
                        resolver.number(arguments.get(0)),
                        cuts(arguments.subList(1, arguments.size()), resolver),
                        0);
            }
            case "quantiles" -> {
                require(arguments.size() == 2, whole, "write quantiles(x, n) for n bins of equal share");
                double count = number(arguments.get(1), resolver, "the n of quantiles(x, n)");
                require(
                        count >= 2 && count == Math.rint(count),
                        arguments.get(1),
                        "the n of quantiles(x, n) must be a whole number, 2 or more");
                limits.check(Limit.SYMBOLS, (long) count, written, "use fewer quantiles");
                yield new Feature(
                        arguments.get(0).span().written(), resolver.number(arguments.get(0)), null, (int) count);
            }
            case "values" -> {
                require(arguments.size() == 1, whole, "write values(field), once for each field");
                yield new Feature(arguments.get(0).span().written(), resolver.category(arguments.get(0)), null, 0);
            }
            default ->
                resolver.sortOf(whole).equals(Optional.of(Term.Sort.NUMBER))
                        ? new Feature(whole.span().written(), resolver.number(whole), null, 0)
                        : new Feature(whole.span().written(), resolver.condition(whole), new Binning.Outcome(), 0);
        };
        Resolver.withoutReference(feature.value(), whole.span(), "a feature");
        return feature;
    }

    /** Whether it is a number without bins, which only boosted trees can use. */
    public boolean isPlainNumber() {
        return value.sort() == Term.Sort.NUMBER && binning == null && quantiles == 0;
    }

    /** Whether a stored binning can be this feature's. */
    boolean takes(Binning stored) {
        return switch (value.sort()) {
            case NUMBER -> stored instanceof Binning.Cuts;
            case TEXT -> stored instanceof Binning.Categories;
            case TRUTH -> stored instanceof Binning.Outcome;
        };
    }

    private static Binning cuts(List<Expression> written, Resolver resolver) {
        double[] cuts = new double[written.size()];
        for (int i = 0; i < cuts.length; i++) {
            cuts[i] = number(written.get(i), resolver, "a cut");
            require(
                    i == 0 || cuts[i] > cuts[i - 1],
                    written.get(i),
                    "each cut must be above the one before; list them in rising order");
        }
        return new Binning.Cuts(cuts);
    }

    private static double number(Expression written, Resolver resolver, String what) {
        if (resolver.constant(written, what) instanceof Double number && Double.isFinite(number)) {
            return number;
        }
        throw written.span().error(what + " must be a number");
    }

    private static void require(boolean holds, Expression where, String message) {
        if (!holds) {
            throw where.span().error(message);
        }
    }
}
