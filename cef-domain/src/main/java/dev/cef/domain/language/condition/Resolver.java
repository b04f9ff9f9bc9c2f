package dev.cef.domain.language.condition;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Term.Operator;
import dev.cef.domain.language.condition.Term.Sort;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.syntax.Comparison;
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.Span;
import dev.cef.domain.port.Attachments;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Turns expressions into terms. A bare name is a definition, else a plugin's function without parameters, else a field.
 * A field's type follows from each use alone, so that adding a feature cannot change what a condition means.
 */
public final class Resolver {
    private record Use(String name, ExpectedType want) {}

    private final Terms terms = new Terms();
    private final Map<Use, Term> resolved = new HashMap<>();
    private final Map<String, Optional<Sort>> sorts = new HashMap<>();
    private final Definitions definitions;
    private final FieldNames fields;
    private final PluginCalls calls;
    private final ComparisonResolver tests;
    private final Limits limits;
    private int depth;

    /** Checks every definition, used or not. */
    public Resolver(List<Named> define, FieldNames fields, Catalog catalog, Attachments attachments, Limits limits) {
        this.fields = fields;
        this.limits = limits;
        definitions = new Definitions(define, limits);
        calls = new PluginCalls(this, terms, fields, catalog, attachments, limits);
        tests = new ComparisonResolver(this, terms);
        for (String name : definitions.names()) {
            Span span = definitions.body(name).span();
            defined(name, sortOfDefined(name, span).map(ExpectedType::of).orElse(ExpectedType.EITHER_TEXT), span);
        }
    }

    public Term condition(Expression expression) {
        return resolve(expression, ExpectedType.TRUTH);
    }

    public Term number(Expression expression) {
        return resolve(expression, ExpectedType.NUMBER);
    }

    /** Text, in which the usual spellings of "missing" are missing. */
    public Term category(Expression expression) {
        return resolve(expression, ExpectedType.EITHER_TEXT);
    }

    /** The Double or String that an expression stands for. */
    public Object constant(Expression expression, String what) {
        Term term = own(expression);
        if (!term.isConstant() || term.sort() == Sort.TRUTH || Terms.isMissing(term)) {
            throw expression
                    .span()
                    .error(what + " must be the same for every event; write a number, or text in single quotes");
        }
        return term.detail(Object.class);
    }

    public StageCall stage(Expression expression) {
        if (expression instanceof Expression.Name name) {
            return calls.stage(new Expression.Call(name.name(), List.of(), name.span()));
        }
        if (expression instanceof Expression.Call call) {
            return calls.stage(call);
        }
        throw expression.span().error("'prepare' lists stages, such as ResampleTrack(60s), not conditions");
    }

    /** The definitions that are conditions, in the file's order. */
    public Map<String, Term> definedConditions() {
        Map<String, Term> conditions = new LinkedHashMap<>();
        for (String name : definitions.names()) {
            Term term = resolved.get(new Use(name, ExpectedType.TRUTH));
            if (term != null) {
                conditions.put(name, term);
            }
        }
        return conditions;
    }

    /** The plugins that were called so far. */
    public List<String> plugins() {
        return List.copyOf(calls.plugins());
    }

    /** The content of each file that was named so far. */
    public Map<String, String> files() {
        return new TreeMap<>(calls.files());
    }

    /** What plugins promise, and that a field which {@code is null} is missing as a number too. */
    public List<Implication> implications() {
        List<Implication> all = new ArrayList<>(calls.implications());
        for (Term test : List.copyOf(terms.all())) {
            if (test.operator() == Operator.IS_NULL
                    && test.operand(0).operator() == Operator.FIELD
                    && test.operand(0).sort() == Sort.TEXT) {
                Input field = test.operand(0).detail(FieldName.class).input();
                Term number =
                        terms.field(new Input(field.names(), Input.Kind.NUMBER, true, field.place()), Sort.NUMBER);
                all.add(new Implication(
                        test, terms.make(Operator.IS_NULL, Sort.TRUTH, number), "a field that is null is no number"));
            }
        }
        return all;
    }

    Term withoutDefinitions(Expression expression, Span call) {
        return deeper(call, () -> definitions.hiddenDuring(() -> condition(expression)));
    }

    /** In the expression's own type, or as text if it has none. */
    Term own(Expression expression) {
        return resolve(expression, sortOf(expression).map(ExpectedType::of).orElse(ExpectedType.EITHER_TEXT));
    }

    Term resolve(Expression expression, ExpectedType want) {
        Term term = deeper(expression.span(), () -> build(expression, want));
        if (term.sort() != want.sort) {
            String remedy = want == ExpectedType.TRUTH ? "; compare it with something" : "";
            throw expression
                    .span()
                    .error("expected " + want.words + ", but "
                            + Words.quote(expression.span().written()) + " is " + ExpectedType.of(term.sort()).words
                            + remedy);
        }
        return term;
    }

    /** Empty for a field, and for what merely passes one on. */
    Optional<Sort> sortOf(Expression expression) {
        if (expression instanceof Expression.Name name) {
            if (definitions.defines(name.name()) && !shadowedByField(name)) {
                return sortOfDefined(name.name(), name.span());
            }
            return isBareCall(name)
                    ? Optional.of(named(name, ExpectedType.NUMBER).sort())
                    : isTime(name) ? Optional.of(Sort.NUMBER) : Optional.empty();
        }
        if (expression instanceof Expression.Call call) {
            return switch (call.name().toLowerCase(Locale.ROOT)) {
                case "prev" ->
                    deeper(
                            call.span(),
                            () -> sortOf(arguments(call, 1, 2, "prev(x) or prev(x, n)")
                                    .get(0)));
                case "lower" -> Optional.of(Sort.TEXT);
                case "abs", "min", "max", "elapsed" -> Optional.of(Sort.NUMBER);
                default ->
                    Optional.of(deeper(call.span(), () -> call(call, ExpectedType.NUMBER))
                            .sort());
            };
        }
        boolean number = expression instanceof Expression.Numeral
                || expression instanceof Expression.Lapse
                || expression instanceof Expression.Arithmetic;
        return Optional.of(number ? Sort.NUMBER : expression instanceof Expression.Quotation ? Sort.TEXT : Sort.TRUTH);
    }

    boolean isTime(Expression expression) {
        return expression instanceof Expression.Name name && fields.isTime(name.name());
    }

    /** Beside {@code speed: speed > 5}, the {@code speed} of {@code speed < 2} can only be the field. */
    private boolean shadowedByField(Expression.Name name) {
        Expression body = definitions.body(name.name());
        Expression subject = body instanceof Expression.Compare compare
                ? compare.left()
                : body instanceof Expression.In in ? in.value() : null;
        return subject instanceof Expression.Name field && field.name().equalsIgnoreCase(name.name());
    }

    private Optional<Sort> sortOfDefined(String name, Span use) {
        if (!sorts.containsKey(name)) {
            sorts.put(name, deeper(use, () -> definitions.inside(name, use, this::sortOf)));
        }
        return requireNonNull(sorts.get(name));
    }

    private Term defined(String name, ExpectedType want, Span use) {
        Term term = resolved.get(new Use(name, want));
        if (term == null) {
            term = definitions.inside(name, use, body -> resolve(body, want));
            resolved.put(new Use(name, want), term);
        }
        return term;
    }

    private Term build(Expression expression, ExpectedType want) {
        if (expression instanceof Expression.Numeral numeral) {
            return terms.number(numeral.value());
        } else if (expression instanceof Expression.Lapse lapse) {
            return terms.number(lapse.nanos() / 1e9);
        } else if (expression instanceof Expression.Quotation quotation) {
            return terms.text(quotation.value());
        } else if (expression instanceof Expression.Name name) {
            return named(name, want);
        } else if (expression instanceof Expression.Call call) {
            return call(call, want);
        } else if (expression instanceof Expression.Arithmetic arithmetic) {
            return terms.formula(
                    Formula.of(arithmetic.operator()), number(arithmetic.left()), number(arithmetic.right()));
        }
        return tests.build(expression);
    }

    private Term named(Expression.Name name, ExpectedType want) {
        if (definitions.defines(name.name())
                && (want == ExpectedType.TRUTH
                        || !sortOfDefined(name.name(), name.span()).equals(Optional.of(Sort.TRUTH)))) {
            return defined(name.name(), want, name.span());
        }
        if (isBareCall(name)) {
            return calls.function(new Expression.Call(name.name(), List.of(), name.span()));
        }
        if (isTime(name) && want != ExpectedType.TEXT) {
            return terms.make(Operator.TIME, Sort.NUMBER);
        }
        Input input = fields.input(List.of(name.name()), want.kind, true, name.span());
        return want == ExpectedType.TRUTH
                ? terms.compare(Comparison.UNEQUAL, terms.field(input, Sort.NUMBER), terms.number(0))
                : terms.field(input, want.sort);
    }

    private boolean isBareCall(Expression.Name name) {
        return !name.quoted() && !fields.isMapped(name.name()) && calls.isBareCall(name.name());
    }

    private Term call(Expression.Call call, ExpectedType want) {
        String name = call.name().toLowerCase(Locale.ROOT);
        return switch (name) {
            case "abs" -> {
                Term operand = number(arguments(call, 1, 1, "abs(x)").get(0));
                yield terms.formula(Formula.ABS, operand, operand);
            }
            case "min", "max" ->
                arguments(call, 2, Integer.MAX_VALUE, name + "(x, y, ...)").stream()
                        .map(this::number)
                        .reduce((a, b) -> terms.formula(name.equals("min") ? Formula.MIN : Formula.MAX, a, b))
                        .orElseThrow();
            case "lower" ->
                terms.lower(resolve(arguments(call, 1, 1, "lower(x)").get(0), ExpectedType.TEXT));
            case "prev" -> previous(arguments(call, 1, 2, "prev(x) or prev(x, n)"), want);
            case "elapsed" -> {
                arguments(call, 0, 0, "elapsed()");
                fields.needTime("elapsed()", call.span());
                yield terms.make(Operator.ELAPSED, Sort.NUMBER);
            }
            case "bins", "quantiles", "values", "auto" ->
                throw call.span().error(name + "(..) is a whole feature; list it on its own under 'features'");
            default -> calls.function(call);
        };
    }

    private Term previous(List<Expression> arguments, ExpectedType want) {
        double back = 1;
        if (arguments.size() == 2) {
            Span span = arguments.get(1).span();
            back = constant(arguments.get(1), "the n of prev(x, n)") instanceof Double count ? count : 0;
            if (back < 1 || back != Math.rint(back)) {
                throw span.error("the n of prev(x, n) must be a whole number, 1 or more");
            }
            if (back > limits.get(Limit.REPEAT)) {
                throw limits.exceeded(Limit.REPEAT, span.place(), "look less far back");
            }
        }
        Term operand = resolve(arguments.get(0), want);
        return terms.make(Operator.PREVIOUS, operand.sort(), List.of(operand), (int) back);
    }

    private static List<Expression> arguments(Expression.Call call, int least, int most, String usage) {
        if (call.arguments().size() < least || call.arguments().size() > most) {
            throw call.span().error("wrong number of arguments; write " + usage);
        }
        return call.arguments();
    }

    private <T> T deeper(Span span, Supplier<T> work) {
        if (depth++ > limits.get(Limit.NESTING)) {
            throw limits.exceeded(
                    Limit.NESTING, span.place(), "simplify the condition and the definitions that it uses");
        }
        T result = work.get();
        limits.checkEntries(terms.entries(), span.text(), "use fewer different fields, calculations and calls");
        depth--;
        return result;
    }
}
