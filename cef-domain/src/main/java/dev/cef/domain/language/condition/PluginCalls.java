package dev.cef.domain.language.condition;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Input;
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
    private final Map<String, Term> bound = new HashMap<>();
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

    Term function(Expression.Call call) {
        List<Offer<Function>> offers = catalog.functions(call.name());
        if (offers.isEmpty()) {
            List<String> known = Stream.concat(
                            Stream.of("abs", "min", "max", "lower", "prev", "elapsed"),
                            catalog.functions().stream()
                                    .map(offer -> offer.item().signature().name()))
                    .distinct()
                    .toList();
            throw catalog.stages(call.name()).isEmpty()
                    ? unknown("function", call, known)
                    : call.span().error(call.name() + " is a stage; list it under 'prepare'");
        }
        List<Object> constants = constants(call);
        Offer<Function> offer = choose(offers, Function::signature, constants, call);
        CallArguments arguments = arguments(offer.plugin(), offer.item().signature(), constants, call);
        Term known = bound.get(arguments.spelling());
        return known != null ? known : bindFunction(offer.plugin(), offer.item(), arguments, call.span());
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
                fieldsOf(signature, call.span()));
    }

    private Term bindFunction(String plugin, Function function, CallArguments arguments, Span span) {
        Binder<Evaluator> evaluator = function.evaluator();
        Binder<String> implied = function.implied();
        Term term = null;
        if (evaluator != null) {
            Invocation invocation = new Invocation(
                    plugin, function.signature(), arguments.spelling(), bind(evaluator, plugin, arguments, span));
            term = terms.make(
                    Operator.CALL,
                    function.result() == Type.BOOLEAN ? Sort.TRUTH : Sort.NUMBER,
                    fieldsOf(function.signature(), span),
                    invocation);
            // Before what it implies is resolved, since two functions may imply one another.
            bound.put(arguments.spelling(), term);
        }
        if (implied != null) {
            // Its faults are shown at the call, which is all that the user wrote.
            Text place = span.place();
            Text written = new Text(bind(implied, plugin, arguments, span), place.source(), place.offset());
            Term conclusion = resolver.withoutDefinitions(ConditionParser.parse(written, limits), span);
            if (term == null) {
                term = conclusion;
                bound.put(arguments.spelling(), term);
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

    private List<Term> fieldsOf(Signature signature, Span span) {
        return signature.fields().stream()
                .map(field -> {
                    boolean number = field.type() == Type.NUMBER;
                    return terms.field(
                            fields.input(
                                    field.names(),
                                    number ? Input.Kind.NUMBER : Input.Kind.TEXT,
                                    field.required(),
                                    span),
                            number ? Sort.NUMBER : Sort.TEXT);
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
