package dev.cef.domain.language.condition;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.Term.Operator;
import dev.cef.domain.language.condition.Term.Sort;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.plugin.Offer;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.language.syntax.Span;
import dev.cef.domain.port.Attachments;
import dev.cef.spi.Binder;
import dev.cef.spi.Evaluator;
import dev.cef.spi.Function;
import dev.cef.spi.Signature;
import dev.cef.spi.Stage;
import dev.cef.spi.Type;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Binds calls to plugins, and keeps note of the plugins, files and promises that the pattern thereby rests on. */
final class PluginCalls {
    private final Resolver resolver;
    private final Terms terms;
    private final FieldNames fields;
    private final Catalog catalog;
    private final Attachments attachments;
    private final Limits limits;
    private final Map<List<Object>, Term> bound = new HashMap<>();
    private final Set<String> plugins = new TreeSet<>();
    private final Map<String, String> files = new TreeMap<>();
    private final List<Implication> implications = new ArrayList<>();

    PluginCalls(
            Resolver resolver,
            Terms terms,
            FieldNames fields,
            Catalog catalog,
            Attachments attachments,
            Limits limits) {
        this.resolver = resolver;
        this.terms = terms;
        this.fields = fields;
        this.catalog = catalog;
        this.attachments = attachments;
        this.limits = limits;
    }

    Set<String> plugins() {
        return plugins;
    }

    Map<String, String> files() {
        return files;
    }

    List<Implication> implications() {
        return implications;
    }

    /** Without brackets the letter case must be the plugin's, since a field may go by the same word. */
    boolean isBareCall(String name) {
        return catalog.functions(name).stream()
                .map(offer -> offer.item().signature())
                .anyMatch(signature ->
                        signature.name().equals(name) && signature.parameters().isEmpty());
    }

    boolean offers(String name) {
        return !catalog.functions(name).isEmpty();
    }

    Term function(Expression.Call call) {
        List<Offer<Function>> offers = catalog.functions(call.name());
        if (offers.isEmpty()) {
            List<String> known = Stream.concat(
                            Stream.concat(FunctionResolver.NAMES.stream(), MemoryResolver.NAMES.stream()),
                            catalog.functions().stream()
                                    .map(offer -> offer.item().signature().name()))
                    .distinct()
                    .toList();
            throw catalog.stages(call.name()).isEmpty()
                    ? unknown("function", call, known)
                    : call.span().error(call.name() + " is a stage; list it under 'prepare'");
        }
        boolean mayVary =
                offers.stream().anyMatch(offer -> takesValues(offer.item().signature()));
        List<Object> given = new ArrayList<>(mayVary ? constantsOrNot(call) : constants(call));
        // A form that takes only constants comes first, since it can prepare more.
        Offer<Function> offer = choose(
                offers.stream()
                        .sorted(Comparator.comparing(
                                one -> takesValues(one.item().signature())))
                        .toList(),
                Function::signature,
                given,
                call);
        Signature signature = offer.item().signature();
        List<Term> operands = fieldsOf(signature, call, given);
        CallArguments arguments = arguments(offer.plugin(), signature, given, call);
        Term known = bound.get(List.of(arguments.spelling(), operands));
        return known != null ? known : bindFunction(offer.plugin(), offer.item(), arguments, operands, call.span());
    }

    StageCall stage(Expression.Call call) {
        List<Offer<Stage>> offers = catalog.stages(call.name());
        if (offers.isEmpty()) {
            throw unknown(
                    "stage",
                    call,
                    catalog.stages().stream()
                            .map(offer -> offer.item().signature().name())
                            .distinct()
                            .toList());
        }
        List<Object> constants = constants(call);
        Offer<Stage> offer = choose(offers, Stage::signature, constants, call);
        Signature signature = offer.item().signature();
        CallArguments arguments = arguments(offer.plugin(), signature, constants, call);
        Stage.Rewriter rewriter = bind(offer.item().binder(), offer.plugin(), arguments, call.span());
        return new StageCall(
                new Invocation(offer.plugin(), signature, arguments.spelling(), rewriter),
                fieldsOf(signature, call, constants));
    }

    private Term bindFunction(
            String plugin, Function function, CallArguments arguments, List<Term> operands, Span span) {
        if (function.signature().cells() > 0) {
            operands.forEach(
                    operand -> Resolver.withoutReference(operand, span, "a function that remembers the episode"));
        }
        Binder<Evaluator> evaluator = function.evaluator();
        Binder<String> implied = function.implied();
        Term term = null;
        if (evaluator != null) {
            Invocation invocation = new Invocation(
                    plugin, function.signature(), arguments.spelling(), bind(evaluator, plugin, arguments, span));
            term = terms.make(
                    Operator.CALL, function.result() == Type.BOOLEAN ? Sort.TRUTH : Sort.NUMBER, operands, invocation);
            // Before what it implies is resolved, since two functions may imply one another.
            bound.put(List.of(arguments.spelling(), operands), term);
        }
        if (implied != null) {
            // Its faults are shown at the call, which is all that the user wrote.
            Text place = span.place();
            Text written = new Text(bind(implied, plugin, arguments, span), place.source(), place.offset());
            Term conclusion = resolver.withoutDefinitions(ConditionParser.parse(written, limits), span);
            if (term == null) {
                term = conclusion;
                bound.put(List.of(arguments.spelling(), operands), term);
            } else {
                implications.add(new Implication(
                        term,
                        conclusion,
                        "the plugin " + Words.quote(plugin) + " promises that "
                                + Words.plain(arguments.spelling() + " implies " + written.value())));
            }
        }
        return requireNonNull(term);
    }

    /** What the call reads, by the fields' numbers. Each value that varies is also put in its place among the arguments. */
    private List<Term> fieldsOf(Signature signature, Expression.Call call, List<Object> given) {
        List<Term> operands = new ArrayList<>();
        for (dev.cef.spi.Field field : signature.fields()) {
            ExpectedType type = field.type() == Type.NUMBER ? ExpectedType.NUMBER : ExpectedType.TEXT;
            int parameter = signature.valueFields().indexOf(operands.size());
            if (parameter >= 0) {
                operands.add(resolver.resolve(call.arguments().get(parameter), type));
                given.set(parameter, operands.get(operands.size() - 1));
            } else {
                operands.add(terms.field(
                        fields.input(field.names(), type.kind, field.required(), call.span(), ""), type.sort));
            }
        }
        return operands;
    }

    private static boolean takesValues(Signature signature) {
        return signature.valueFields().stream().anyMatch(field -> field >= 0);
    }

    /** An argument that is no constant stands as its expression, which fits only a value that varies. */
    private List<Object> constantsOrNot(Expression.Call call) {
        return call.arguments().stream()
                .map(argument -> {
                    if (argument instanceof Expression.Lapse lapse) {
                        return Duration.ofNanos(lapse.nanos());
                    }
                    Term value = resolver.own(argument);
                    return value.isConstant() && !Terms.isMissing(value) ? value.detail(Object.class) : argument;
                })
                .toList();
    }

    private List<Object> constants(Expression.Call call) {
        return call.arguments().stream()
                .map(argument -> argument instanceof Expression.Lapse lapse
                        ? Duration.ofNanos(lapse.nanos())
                        : resolver.constant(argument, "an argument of " + call.name()))
                .toList();
    }

    private CallArguments arguments(String plugin, Signature signature, List<Object> constants, Expression.Call call) {
        if (signature.timed()) {
            fields.needTime(signature.name(), call.span());
        }
        plugins.add(plugin);
        return new CallArguments(
                signature,
                constants,
                call.arguments(),
                name -> files.computeIfAbsent(name.value(), same -> attachments.read(name)));
    }

    private static <T> T bind(Binder<T> binder, String plugin, CallArguments arguments, Span span) {
        try {
            return requireNonNull(binder.bind(arguments), "the binder returned null");
        } catch (IllegalArgumentException e) {
            throw span.error(Words.plain(arguments.spelling() + ": " + e.getMessage()));
        } catch (Exception | Error e) {
            throw PluginException.of(span.text().source().name(), plugin, Words.plain(arguments.spelling()), e);
        }
    }

    private static <T> Offer<T> choose(
            List<Offer<T>> offers,
            java.util.function.Function<T, Signature> signature,
            List<Object> constants,
            Expression.Call call) {
        return offers.stream()
                .filter(offer -> CallArguments.fit(signature.apply(offer.item()), constants))
                .findFirst()
                .orElseThrow(() -> call.span()
                        .error("these arguments do not fit " + call.name() + "; write "
                                + offers.stream()
                                        .map(offer -> Catalog.usage(signature.apply(offer.item())))
                                        .collect(Collectors.joining(" or "))));
    }

    private static InputException unknown(String what, Expression.Call call, List<String> known) {
        return call.span()
                .error("unknown " + what + " " + Words.quote(call.name()) + "; " + Words.guess(call.name(), known)
                        + "there are " + (known.isEmpty() ? "none" : Words.list(known)) + ", and --plugins adds more");
    }
}
