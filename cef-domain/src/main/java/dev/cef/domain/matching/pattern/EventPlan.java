package dev.cef.domain.matching.pattern;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.FieldNames;
import dev.cef.domain.language.condition.LookedUp;
import dev.cef.domain.language.condition.Resolver;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.ConditionParser;
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.language.syntax.Lookup;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.Span;
import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.port.Attachments;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is done to each event before episodes see it: its computed fields, its filter and its tiebreak, compiled. Its
 * terms read the events' own fields, and are apart from those of the conditions, to which a computed field is a field.
 *
 * @param computed by name, in any letter case
 */
public record EventPlan(
        Map<String, Computed> computed, @Nullable Term where, List<Input> tiebreak) {
    /** A computed field, in each way in which a field can be read. */
    public record Computed(Map<Input.Kind, Term> numbers, Map<Input.Kind, Term> texts) {
        /** Those that a column of this kind holds. */
        public Stream<Term> terms(Input.Kind kind) {
            return Stream.concat(Stream.ofNullable(numbers.get(kind)), Stream.ofNullable(texts.get(kind)));
        }
    }

    /** {@code resolver} must know the computed fields as definitions. */
    static EventPlan of(
            PatternDefinition definition, Resolver resolver, FieldNames fields, Attachments files, Limits limits) {
        Map<String, Computed> computed = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Lookup lookup : definition.events().lookups()) {
            lookup.reader().columns(lookup, files.read(lookup.file()), limits).forEach((name, cells) -> {
                if (fields.isTime(name) || computed.containsKey(name)) {
                    throw lookup.file()
                            .error("its column " + Words.quote(name)
                                    + " has the name of the time, or of another table's column; rename it");
                }
                resolver.lookUp(name, new LookedUp(lookup.on(), name, cells, Input.Kind.TEXT));
                computed.put(name, compile(new Named(Text.of(name, lookup.file().value()), lookup.file()), resolver));
            });
        }
        for (Named entry : definition.events().compute()) {
            String name = entry.name().value();
            if (fields.isTime(name) || fields.isMapped(name) || computed.containsKey(name)) {
                throw entry.name()
                        .error(
                                Words.quote(name)
                                        + (fields.isTime(name)
                                                ? " is the events' time, which cannot be computed; give this field another name"
                                                : " stands twice under 'compute', 'lookup' and 'fields', where letter case does not count; rename one"));
            }
            computed.put(name, compile(entry, resolver));
        }
        Text written = definition.events().where();
        Term where = written == null
                ? null
                : ofOneEvent(resolver.condition(ConditionParser.parse(written, limits)), written, "where");
        List<Input> tiebreak = new ArrayList<>();
        for (Text name : definition.events().tiebreak()) {
            tiebreak.add(fields.column(name, Input.Kind.ANY));
            if (fields.time() == null
                    || computed.containsKey(tiebreak.get(tiebreak.size() - 1).name())) {
                throw name.error(
                        fields.time() == null
                                ? "'tiebreak' needs the events' time; name its field under 'time'"
                                : "events are put in order before fields are computed; name one of their own fields");
            }
        }
        return new EventPlan(Collections.unmodifiableMap(computed), where, List.copyOf(tiebreak));
    }

    /** Null for a field that the events bring. */
    public @Nullable Computed find(Input input) {
        return input.names().stream()
                .map(computed::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Whether the key is made here, and not by the source. An event that fails {@code where} then needs none. */
    public boolean makesKey(List<Input> key) {
        return !key.isEmpty() && (where != null || key.stream().anyMatch(field -> find(field) != null));
    }

    /** {@code where}, and those that compute any of these inputs. */
    public Stream<Term> terms(Stream<Input> inputs) {
        return Stream.concat(
                Stream.ofNullable(where),
                inputs.flatMap(input -> Stream.ofNullable(find(input)).flatMap(field -> field.terms(input.kind()))));
    }

    /** Of all that decides which events there are, and what these inputs hold. Empty where nothing is done. */
    List<Fingerprint> fingerprints(Stream<Input> inputs) {
        return Stream.concat(
                        terms(inputs).map(Term::fingerprint).sorted(Comparator.comparingLong(Fingerprint::value)),
                        tiebreak.stream()
                                .map(input ->
                                        Fingerprint.EMPTY.with(input.name().toLowerCase(Locale.ROOT))))
                .toList();
    }

    private static Computed compile(Named entry, Resolver resolver) {
        Expression name = new Expression.Name(
                entry.name().value(),
                true,
                new Span(entry.name(), 0, entry.name().value().length()));
        Map<Input.Kind, Term> numbers = new EnumMap<>(Input.Kind.class);
        Map<Input.Kind, Term> texts = new EnumMap<>(Input.Kind.class);
        for (Input.Kind kind : Input.Kind.values()) {
            if (kind.hasNumbers()) {
                numbers.put(kind, ofOneEvent(resolver.asField(name, kind, Term.Sort.NUMBER), entry.value(), "compute"));
            }
            if (kind.hasTexts()) {
                texts.put(kind, resolver.asField(name, kind, Term.Sort.TEXT));
            }
        }
        return new Computed(numbers, texts);
    }

    private static Term ofOneEvent(Term term, Text place, String key) {
        if (term.stateful()) {
            throw place.error("'" + key
                    + "' sees only the event's own fields, and this looks at earlier events; move it to 'define'");
        }
        return term;
    }
}
