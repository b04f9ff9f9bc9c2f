package dev.cef.domain.matching.pattern;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.condition.FieldNames;
import dev.cef.domain.language.condition.Implication;
import dev.cef.domain.language.condition.Resolver;
import dev.cef.domain.language.condition.StageCall;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.language.syntax.EventRules;
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.PatternParser;
import dev.cef.domain.language.syntax.Regex;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.matching.alphabet.Feature;
import dev.cef.domain.port.Attachments;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiles patterns against a set of plugins. A pattern gets a table if one can serve, and else runs on partial matches. */
public record PatternCompiler(Catalog catalog, Limits limits) {
    public CompiledPattern compile(PatternDefinition given, Attachments attachments) {
        FieldNames fields =
                new FieldNames(given.fields(), given.time(), given.events().timeParts());
        Parts parts = new Parts(given, limits);
        Regex pattern = parts.expand(PatternParser.parse(given.pattern(), limits));
        RegexFacts facts = new RegexFacts(pattern);
        PatternDefinition definition = facts.timeout == null ? given : withinTheWindow(given);
        checkSettings(definition);
        Resolver resolver =
                new Resolver(definition, definition.define(), facts.named, fields, catalog, attachments, limits);
        resolver.checkDefinitions();
        Resolver ofEvents =
                new Resolver(definition, namesOfEvents(definition), Set.of(), fields, catalog, attachments, limits);
        EventPlan events = EventPlan.of(definition, ofEvents, fields, attachments, limits);

        List<String> names = List.copyOf(parts.conditions().keySet());
        List<Term> tests = new ArrayList<>();
        parts.conditions().forEach((name, use) -> tests.add(resolver.condition(new Expression.Name(name, true, use))));
        Ending ending = new Ending(
                duration(definition.gap(), "gap", fields),
                duration(definition.deadline(), "deadline", fields),
                until(definition.until(), resolver));
        Stream.ofNullable(ending.until()).forEach(tests::add);
        List<StageCall> stages = definition.prepare().stream()
                .map(stage -> resolver.stage(ConditionParser.parse(stage, limits)))
                .toList();
        List<Implication> implications = resolver.implications();
        Text written = definition.matching().timeWindow();
        TimeWindow window = written == null ? null : TimeWindow.of(written, resolver, fields);
        List<MatchMeasure> measures = definition.measures().stream()
                .map(entry -> MatchMeasure.of(entry, resolver, limits))
                .toList();
        List<Feature> features = features(definition, resolver);
        boolean refers = tests.stream().anyMatch(Term::refers);
        check(
                facts,
                window,
                refers || measures.stream().anyMatch(measure -> measure.value().refers()));

        PatternTable table = null;
        String tableLimit = "";
        String whyNoTable = refers
                ? "its conditions refer to earlier events of the match"
                : window != null ? "its window is in time" : "";
        try {
            table = whyNoTable.isEmpty()
                    ? PatternTable.of(definition, pattern, names, tests, implications, limits)
                    : null;
        } catch (LimitException tooLarge) {
            whyNoTable = "its table would be too large";
            tableLimit = String.valueOf(tooLarge.getMessage());
        }
        Map<String, Term> defined = resolver.definedConditions();
        PartialPlan partial = table == null || !measures.isEmpty()
                ? PartialPlan.of(pattern, defined, measures, implications, limits)
                : null;
        Map<String, String> files = resolver.files();
        files.putAll(ofEvents.files());
        definition
                .events()
                .lookups()
                .forEach(lookup -> files.put(lookup.file().value(), attachments.read(lookup.file())));
        return new CompiledPattern(
                        definition,
                        events,
                        definition.key().stream()
                                .map(name -> fields.column(name, Input.Kind.TEXT))
                                .toList(),
                        fields.time(),
                        ending,
                        stages,
                        new Matching(
                                pattern,
                                names,
                                List.copyOf(tests),
                                window,
                                measures,
                                table,
                                whyNoTable,
                                tableLimit,
                                partial),
                        defined,
                        implications,
                        features,
                        fields,
                        Stream.concat(resolver.plugins().stream(), ofEvents.plugins().stream())
                                .distinct()
                                .sorted()
                                .toList(),
                        files,
                        this)
                .checkLookups();
    }

    /** For a pattern with {@code timeout()}, whose forecasts look as far ahead as its window unless it says otherwise. */
    private static PatternDefinition withinTheWindow(PatternDefinition definition) {
        Text window = definition.matching().timeWindow();
        ForecastSettings forecast = definition.forecast();
        if (window == null
                || !TimeWindow.isDuration(window)
                || SettingValues.duration(window) == 0
                || forecast.given().containsKey("within")) {
            return definition;
        }
        return definition.withSettings(forecast.with(Text.of("within", "window"), window), definition.model());
    }

    private void checkSettings(PatternDefinition definition) {
        definition.forecast().check(limits);
        if (definition.forecast().inTime() && definition.time() == null) {
            throw definition
                    .forecast()
                    .place("within")
                    .error(
                            "a duration needs the events' time; name its field under 'time' in the pattern file, or give a number of events");
        }
        definition.model().check(limits);
    }

    /** What {@code compute} and {@code where} may use. A computed field hides a definition of its name. */
    private static List<Named> namesOfEvents(PatternDefinition definition) {
        EventRules rules = definition.events();
        return rules.where() == null && rules.compute().isEmpty()
                ? List.of()
                : Stream.concat(definition.define().stream(), rules.compute().stream())
                        .toList();
    }

    private @Nullable Term until(@Nullable Text written, Resolver resolver) {
        if (written == null) {
            return null;
        }
        Expression condition = ConditionParser.parse(written, limits);
        return Resolver.withoutReference(resolver.condition(condition), condition.span(), "'until'");
    }

    private List<Feature> features(PatternDefinition definition, Resolver resolver) {
        definition.features().stream()
                .filter(AutoFeatures::isAuto)
                .forEach(entry -> AutoFeatures.fields(entry, limits));
        return definition.features().stream()
                .filter(entry -> !AutoFeatures.isAuto(entry))
                .map(feature -> Feature.of(feature, resolver, limits))
                .toList();
    }

    private static void check(RegexFacts facts, @Nullable TimeWindow window, boolean refers) {
        if (facts.timeout != null && window == null) {
            throw facts.timeout.span().error("timeout() needs a window in time; add a line such as 'window: 10m'");
        } else if (facts.complement != null && refers) {
            throw facts.complement
                    .span()
                    .error(
                            "complement(..) cannot stand in a pattern that has references, since it uses events under no name; write what may come in its place, as with ~a*");
        }
    }

    private static long duration(@Nullable Text written, String what, FieldNames fields) {
        if (written == null) {
            return Ending.NEVER;
        }
        if (fields.time() == null) {
            throw written.error("'" + what + "' needs the events' time; name its field under 'time'");
        }
        return SettingValues.duration(written);
    }
}
