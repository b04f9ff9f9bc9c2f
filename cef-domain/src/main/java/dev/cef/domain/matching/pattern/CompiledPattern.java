package dev.cef.domain.matching.pattern;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.FieldName;
import dev.cef.domain.language.condition.FieldNames;
import dev.cef.domain.language.condition.Implication;
import dev.cef.domain.language.condition.LookedUp;
import dev.cef.domain.language.condition.StageCall;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.ValueFunction;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.Regex;
import dev.cef.domain.language.syntax.Selection;
import dev.cef.domain.matching.alphabet.Feature;
import dev.cef.domain.matching.alphabet.Minterms;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.matching.automaton.Positions;
import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.port.Attachments;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A pattern, ready to run.
 *
 * @param events what is done to each event first
 * @param defined every definition that is a condition, used or not
 * @param plugins the names of those that it calls
 * @param files the content of those that it names
 */
public record CompiledPattern(
        PatternDefinition definition,
        EventPlan events,
        List<Input> key,
        @Nullable Input time,
        Ending ending,
        List<StageCall> stages,
        Matching matching,
        Map<String, Term> defined,
        List<Implication> implications,
        List<Feature> features,
        FieldNames fields,
        List<String> plugins,
        Map<String, String> files,
        PatternCompiler compiler) {

    /** The names of the minterms' conditions, in their order; an {@code until} comes after these. */
    public List<String> conditions() {
        return matching.conditions();
    }

    public boolean hasTable() {
        return matching.table() != null;
    }

    /** For the models that rest on a table. A pattern that has none is refused. */
    public PatternTable table() {
        PatternTable table = matching.table();
        if (!matching.tableLimit().isEmpty()) {
            throw new LimitException(matching.tableLimit()
                    + "\nBoosted trees need no table: set 'kind: boosted' under 'model', or give --model boosted");
        } else if (table == null) {
            throw definition
                    .pattern()
                    .error(
                            "this pattern runs on partial matches, since " + matching.whyNoTable()
                                    + ", and only boosted trees forecast those; set 'kind: boosted' under 'model', or give --model boosted");
        }
        return table;
    }

    /** Whether an episode's end can complete a match. */
    public boolean usesEnd() {
        return hasTable() ? dfa().usesEnd() : partialPlan().usesEnd();
    }

    public boolean timesOut() {
        return !hasTable() && partialPlan().timesOut();
    }

    /** Whether what matches depends on where an episode starts, by a {@code ^} or a deadline. */
    public boolean dependsOnStart() {
        return ending.deadline() != Ending.NEVER || new RegexFacts(matching.regex()).usesStart;
    }

    /** The same pattern with other settings of the model. */
    public CompiledPattern withModel(ModelSettings model) {
        return new CompiledPattern(
                definition.withSettings(definition.forecast(), model),
                events,
                key,
                time,
                ending,
                stages,
                matching,
                defined,
                implications,
                features,
                fields,
                plugins,
                files,
                compiler);
    }

    public Minterms minterms() {
        return table().minterms();
    }

    public Dfa dfa() {
        return table().dfa();
    }

    /** Any pattern can be followed by partial matches, as one with a table is for {@code --events}. */
    public PartialPlan partialPlan() {
        PartialPlan plan = matching.partial();
        return plan != null
                ? plan
                : PartialPlan.of(matching.regex(), defined, List.of(), implications, compiler.limits());
    }

    /** The definition as a model keeps it: with its zone only if it asks for an hour or a weekday. */
    public PatternDefinition toStore() {
        return usesZone() ? definition : definition.withZone(ZoneOffset.UTC);
    }

    private boolean usesZone() {
        Stream<Term> computed = events.computed().values().stream().flatMap(field -> field.terms(Input.Kind.ANY));
        return Stream.of(
                        Term.closure(matching.terms()),
                        Term.closure(featureTerms()),
                        Term.closure(Stream.concat(computed, Stream.ofNullable(events.where()))
                                .toList()))
                .flatMap(List::stream)
                .anyMatch(term -> term.detail(Object.class) instanceof ValueFunction.Calendar);
    }

    /** Whether {@code auto} is among its features. Those are not in {@link #features} until training has found them. */
    public boolean seeksFeatures() {
        return definition.features().stream().anyMatch(AutoFeatures::isAuto);
    }

    /** The same pattern with these features in place of {@code auto}. */
    public CompiledPattern withFound(List<String> found) {
        return compiled(AutoFeatures.resolve(definition, found));
    }

    /** The same pattern with these features in place of all its own. */
    public CompiledPattern withFeatures(List<Text> others) {
        return compiled(definition.withFeatures(others));
    }

    /** Whether an event of this minterm meets {@code until}. */
    public boolean closes(int minterm) {
        return ending.until() != null && minterms().holds(minterm, conditions().size());
    }

    public List<Term> featureTerms() {
        return features.stream().map(Feature::value).toList();
    }

    /**
     * The same for two patterns that split events into the same episodes and match them by the same automaton. Names,
     * features and settings do not count. One can go on with the other's partial matches. It is stored with episodes, so a change
     * to it, or to the minterms and automaton under it, keeps a server from starting on its old state.
     */
    public long fingerprint() {
        PatternTable table = matching.table();
        Fingerprint all = Fingerprint.EMPTY.with(List.of(
                Stream.concat(key.stream(), Stream.ofNullable(time))
                        .map(input -> input.name().toLowerCase(Locale.ROOT))
                        .toList(),
                key.size(),
                ending.gap(),
                ending.deadline(),
                ending.until() != null,
                stages.stream().map(StageCall::invocation).toList(),
                matching.tests().stream().map(Term::fingerprint).toList(),
                table == null
                        ? List.of()
                        : IntStream.range(0, table.minterms().size())
                                .mapToObj(table.minterms()::spelling)
                                .toList()));
        all = table == null ? all : table.addTo(all);
        PartialPlan partial = matching.partial();
        if (partial != null) {
            MatchRules rules = definition.matching();
            TimeWindow window = matching.window();
            all = partial.addTo(all)
                    .with(List.of(
                            rules.selection(),
                            rules.window(),
                            rules.afterMatch(),
                            window == null ? -1 : window.nanos(),
                            matching.terms().stream().map(Term::fingerprint).toList()));
        }
        List<Fingerprint> derived = events.fingerprints(Stream.concat(key.stream(), fieldsOfMatching()));
        return (derived.isEmpty() ? all : all.with(derived)).value();
    }

    /** Refuses a table's cell that matching cannot read. A run does the same for its features. */
    CompiledPattern checkLookups() {
        LookedUp.check(Term.closure(events.terms(fieldsOfMatching()).toList()));
        return this;
    }

    private Stream<Input> fieldsOfMatching() {
        return Term.closure(Stream.concat(
                                matching.terms().stream(), stages.stream().flatMap(stage -> stage.fields().stream()))
                        .toList())
                .stream()
                .filter(term -> term.operator() == Term.Operator.FIELD)
                .map(term -> term.detail(FieldName.class).input());
    }

    /** What is allowed but surely not meant. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Named entry : definition.define()) {
            int condition = conditions().indexOf(entry.name().value());
            if (condition >= 0 && neverHolds(condition, entry.value())) {
                warnings.add(entry.value()
                        .describe(0, Words.quote(entry.name().value()) + " can never hold; check its comparisons"));
            }
        }
        if (hasTable()
                ? !dfa().canMatch()
                : partialPlan().positions().distance(Positions.FIRST) == Positions.UNREACHABLE) {
            warnings.add(definition
                    .pattern()
                    .describe(0, "no events can ever match this pattern; check its conditions, anchors and window"));
        }
        if (definition.matching().selection() != Selection.STRICT) {
            absences(matching.regex())
                    .forEach(
                            absent -> warnings.add(
                                    definition
                                            .pattern()
                                            .describe(
                                                    0,
                                                    Words.quote("~" + absent.name())
                                                            + " does not keep such an event out, since this selection passes over events; use 'selection: strict', where it does")));
        }
        TimeWindow window = matching.window();
        if (window != null) {
            boolean mayOutlast = window.field() != null && partialPlan().timesOut();
            warnOfShorter(definition.gap(), ending.gap() < window.nanos() || mayOutlast, "gap", warnings);
            warnOfShorter(definition.deadline(), ending.deadline() < window.nanos(), "deadline", warnings);
        }
        return warnings;
    }

    /** The atoms such as that of {@code ~a*}, by which one says that something must not come in between. */
    private static Stream<Regex.Atom> absences(Regex regex) {
        if (regex instanceof Regex.Repeat repeat) {
            return repeat.least() == 0 && repeat.body() instanceof Regex.Atom atom && atom.negated()
                    ? Stream.of(atom)
                    : absences(repeat.body());
        }
        List<Regex> inner = regex instanceof Regex.Sequence sequence
                ? sequence.steps()
                : regex instanceof Regex.Choice choice
                        ? choice.options()
                        : regex instanceof Regex.Permute permute ? permute.members() : List.of();
        return inner.stream().flatMap(CompiledPattern::absences);
    }

    private static void warnOfShorter(@Nullable Text setting, boolean shorter, String name, List<String> warnings) {
        if (setting != null && shorter) {
            warnings.add(setting.describe(
                    0,
                    "the " + name
                            + " can pass before the window does, and partial matches end with their episode; make the "
                            + name + " at least as long as the window, unless that is meant"));
        }
    }

    private boolean neverHolds(int condition, Text place) {
        if (hasTable()) {
            return minterms().where(condition).isEmpty();
        }
        try {
            return new Minterms(List.of(matching.tests().get(condition)), implications, compiler.limits(), place)
                    .where(0)
                    .isEmpty();
        } catch (LimitException tooHardToTell) {
            return false;
        }
    }

    private CompiledPattern compiled(PatternDefinition changed) {
        return compiler.compile(changed, Attachments.of(files));
    }

    /** The shortest stretch, in nanoseconds, after which one key's time can end something of another's; {@link Ending#NEVER} for none. */
    public long shortestSpan() {
        if (key().isEmpty()) {
            return Ending.NEVER;
        }
        TimeWindow window = matching().window();
        // A window that a field gives has no known length; an hour is usual for such deadlines.
        long windowNanos =
                window == null ? Ending.NEVER : window.field() == null ? window.nanos() : TimeUnit.HOURS.toNanos(1);
        return Math.min(windowNanos, Math.min(ending().gap(), ending().deadline()));
    }

    /** The longest of the shortest walks to a match, in events; at least 1. */
    public int longestDistance() {
        IntStream distances = hasTable()
                ? Arrays.stream(dfa().distances())
                : IntStream.range(0, partialPlan().positions().size())
                        .map(partialPlan().positions()::distance);
        return distances.filter(distance -> distance != Dfa.UNREACHABLE).reduce(1, Math::max);
    }
}
