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
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.Span;
import dev.cef.domain.port.Attachments;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;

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
    private final FunctionResolver functions;
    private final MemoryResolver memory;
    private final ZoneId zone;
    private final Limits limits;
    private final Map<String, LookedUp> lookedUp = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private int depth;

    /**
     * @param define the names that expressions may use
     * @param patternNames those that references may start with
     */
    public Resolver(
            PatternDefinition pattern,
            List<Named> define,
            Set<String> patternNames,
            FieldNames fields,
            Catalog catalog,
            Attachments attachments,
            Limits limits) {
        this.fields = fields;
        this.limits = limits;
        zone = pattern.zone();
        definitions = new Definitions(define, limits);
        calls = new PluginCalls(this, terms, fields, catalog, attachments, limits);
        tests = new ComparisonResolver(this, terms);
        functions = new FunctionResolver(this, terms, fields, zone, limits);
        memory = new MemoryResolver(this, terms, fields, patternNames, pattern.version());
    }

    /** Refuses a term that differs from one partial match to another. */
    public static Term withoutReference(Term term, Span place, String what) {
        if (term.refers()) {
            throw place.error(
                    what
                            + " cannot hold a reference, since it is the same for all partial matches; use prev(x) or last(x) for an earlier event");
        }
        return term;
    }

    /** From here on, the name is that of this column. */
    public void lookUp(String name, LookedUp column) {
        lookedUp.put(name, column);
    }

    void mayHoldTimes(Term... values) {
        fields.mayHoldTimes(values);
    }

    /** Checks every definition, used or not. */
    public void checkDefinitions() {
        for (String name : definitions.names()) {
            Span span = definitions.body(name).span();
            defined(name, sortOfDefined(name, span).map(ExpectedType::of).orElse(ExpectedType.EITHER_TEXT), span);
        }
    }

    public Term condition(Expression expression) {
        return resolve(expression, ExpectedType.TRUTH);
    }

    /** Seconds since 1970. A field is read as a time. */
    public Term time(Expression expression) {
        return as(expression, ExpectedType.TIME);
    }

    /** The expression as a field of this kind would be read: as its number, or as its text. */
    public Term asField(Expression expression, Input.Kind kind, Sort sort) {
        ExpectedType want = Arrays.stream(ExpectedType.values())
                .filter(type -> type.kind == kind && (type.sort == sort || kind == Input.Kind.FLAG))
                .findFirst()
                .orElseThrow();
        return terms.convert(as(expression, want), sort);
    }

    public Term number(Expression expression) {
        return resolve(expression, ExpectedType.NUMBER);
    }

    /** Text, in which the usual spellings of "missing" are missing. */
    public Term category(Expression expression) {
        return as(expression, ExpectedType.EITHER_TEXT);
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

    /** The term that is missing just where the value is. Text that is no number is not missing, though its number is. */
    Term presence(Expression expression, ExpectedType want) {
        return resolve(expression, want == ExpectedType.EITHER_NUMBER ? ExpectedType.EITHER_TEXT : want);
    }

    Term convert(Term value, ExpectedType want) {
        return want == ExpectedType.TIME && value.sort() == Sort.TEXT
                ? terms.function(new ValueFunction.IsoTime(zone), Sort.NUMBER, value)
                : terms.convert(value, want.sort);
    }

    /** As {@link #resolve}, but an expression of another type is converted, and not refused. */
    private Term as(Expression expression, ExpectedType want) {
        boolean fits = sortOf(expression).map(sort -> sort == want.sort).orElse(true);
        return fits ? resolve(expression, want) : convert(own(expression), want);
    }

    /** In the expression's own type, or as text if it has none. */
    public Term own(Expression expression) {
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
    public Optional<Sort> sortOf(Expression expression) {
        Expression.Reference reference = memory.asReference(expression);
        if (reference != null) {
            return reference.field() == null ? Optional.of(Sort.TRUTH) : sortOf(reference.field());
        }
        if (expression instanceof Expression.Name name) {
            if (definitions.defines(name.name()) && !shadowedByField(name)) {
                return sortOfDefined(name.name(), name.span());
            }
            return isBareCall(name)
                    ? Optional.of(named(name, ExpectedType.NUMBER).sort())
                    : isTime(name) ? Optional.of(Sort.NUMBER) : Optional.empty();
        }
        if (expression instanceof Expression.Call call) {
            return deeper(call.span(), () -> sortOfCall(call));
        }
        boolean number = expression instanceof Expression.Numeral
                || expression instanceof Expression.Lapse
                || expression instanceof Expression.Arithmetic;
        return Optional.of(number ? Sort.NUMBER : expression instanceof Expression.Quotation ? Sort.TEXT : Sort.TRUTH);
    }

    /** Whether it is the events' time, or passes that on from some event. */
    public boolean isTime(Expression expression) {
        Expression.Reference reference = memory.asReference(expression);
        if (reference != null) {
            return reference.field() != null && isTime(reference.field());
        } else if (expression instanceof Expression.Call call) {
            String name = builtIn(call);
            boolean keeps = MemoryResolver.NAMES.contains(name)
                    && MemoryResolver.statistic(name).keepsTime();
            return keeps
                    && !call.arguments().isEmpty()
                    && isTime(call.arguments().get(0));
        }
        return expression instanceof Expression.Name name && fields.isTime(name.name());
    }

    /** The name of the language's own function, or empty. A plugin's function of a later built-in's name comes first. */
    private String builtIn(Expression.Call call) {
        String name = call.name().toLowerCase(Locale.ROOT);
        return calls.offers(name) ? "" : name;
    }

    private Optional<Sort> sortOfCall(Expression.Call call) {
        String name = builtIn(call);
        if (MemoryResolver.NAMES.contains(name)) {
            boolean passes = MemoryResolver.statistic(name).passesValueOn()
                    && !call.arguments().isEmpty();
            return passes ? sortOf(call.arguments().get(0)) : Optional.of(Sort.NUMBER);
        } else if (FunctionResolver.NAMES.contains(name)) {
            List<Expression> passed = FunctionResolver.passedOn(name, call);
            return passed.isEmpty()
                    ? FunctionResolver.sortOf(name)
                    : passed.stream().flatMap(one -> sortOf(one).stream()).findFirst();
        }
        return Optional.of(call(call, ExpectedType.NUMBER).sort());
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
        Expression.Reference reference = memory.asReference(expression);
        if (reference != null) {
            return memory.reference(reference, want);
        } else if (expression instanceof Expression.Numeral numeral) {
            return terms.number(numeral.value());
        } else if (expression instanceof Expression.Lapse lapse) {
            return terms.number(lapse.nanos() / 1e9);
        } else if (expression instanceof Expression.Quotation quotation) {
            // Cells are read with a plain space in place of a no-break one.
            return terms.text(quotation.value().replace('\u00a0', ' '));
        } else if (expression instanceof Expression.Name name) {
            return named(name, want);
        } else if (expression instanceof Expression.Call call) {
            return call(call, want);
        } else if (expression instanceof Expression.Arithmetic arithmetic) {

            boolean betweenTimes =
                    arithmetic.operator() == '-' && isTime(arithmetic.left()) && isTime(arithmetic.right());
            Term left = number(arithmetic.left());
            Term right = number(arithmetic.right());
            if (arithmetic.operator() == '-'
                    && Stream.of(arithmetic.left(), arithmetic.right())
                            .allMatch(side -> isTime(side) || sortOf(side).isEmpty())) {
                mayHoldTimes(left, right);
            }
            return terms.formula(
                    betweenTimes && left != right ? Formula.SECONDS_BETWEEN : Formula.of(arithmetic.operator()),
                    left,
                    right);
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
        LookedUp column = lookedUp.get(name.name());
        if (column != null) {
            Term row = terms.field(fields.column(column.on(), Input.Kind.TEXT), Sort.TEXT);
            Term value =
                    terms.function(column.as(want.kind), want == ExpectedType.TRUTH ? Sort.NUMBER : want.sort, row);
            return want == ExpectedType.TRUTH ? terms.compare(Comparison.UNEQUAL, value, terms.number(0)) : value;
        }
        Input input = fields.input(List.of(name.name()), want.kind, true, name.span(), memory.remedy(name));
        return want == ExpectedType.TRUTH
                ? terms.compare(Comparison.UNEQUAL, terms.field(input, Sort.NUMBER), terms.number(0))
                : terms.field(input, want.sort);
    }

    private boolean isBareCall(Expression.Name name) {
        return !name.quoted() && !fields.isMapped(name.name()) && calls.isBareCall(name.name());
    }

    private Term call(Expression.Call call, ExpectedType want) {
        String name = builtIn(call);
        if (FunctionResolver.NAMES.contains(name)) {
            return functions.build(name, call, want);
        } else if (MemoryResolver.NAMES.contains(name)) {
            return memory.aggregate(MemoryResolver.statistic(name), call, want);
        } else if (List.of("bins", "quantiles", "values", "auto").contains(name)) {
            throw call.span().error(name + "(..) is a whole feature; list it on its own under 'features'");
        }
        return calls.function(call);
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
