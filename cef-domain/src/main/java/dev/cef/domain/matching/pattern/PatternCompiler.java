package dev.cef.domain.matching.pattern;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.Input;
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
import dev.cef.domain.language.syntax.Expression;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.PatternParser;
import dev.cef.domain.language.syntax.Regex;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.matching.alphabet.Feature;
import dev.cef.domain.matching.alphabet.Minterms;
import dev.cef.domain.matching.automaton.Automata;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.port.Attachments;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compiles patterns against a set of plugins. */
public record PatternCompiler(Catalog catalog, Limits limits) {
    public CompiledPattern compile(PatternDefinition definition, Attachments attachments) {
        definition.forecast().check(limits);
        if (definition.forecast().inTime() && definition.time() == null) {
            throw definition
                    .forecast()
                    .place("within")
                    .error(
                            "a duration needs the events' time; name its field under 'time' in the pattern file, or give a number of events");
        }
        definition.model().check(limits);
        FieldNames fields = new FieldNames(definition.fields(), definition.time());
        Resolver resolver = new Resolver(definition.define(), fields, catalog, attachments, limits);
        Parts parts = new Parts(definition, limits);
        Regex pattern = parts.expand(PatternParser.parse(definition.pattern(), limits));

        List<String> names = List.copyOf(parts.conditions().keySet());
        List<Term> conditions = new ArrayList<>();
        parts.conditions()
                .forEach((name, use) -> conditions.add(resolver.condition(new Expression.Name(name, true, use))));
        Text written = definition.until();
        Term until = written == null ? null : resolver.condition(ConditionParser.parse(written, limits));
        if (until != null) {
            conditions.add(until);
        }
        Ending ending = new Ending(
                duration(definition.gap(), "gap", fields), duration(definition.deadline(), "deadline", fields), until);
        List<StageCall> stages = definition.prepare().stream()
                .map(stage -> resolver.stage(ConditionParser.parse(stage, limits)))
                .toList();
        List<Implication> implications = resolver.implications();
        definition.features().stream()
                .filter(AutoFeatures::isAuto)
                .forEach(entry -> AutoFeatures.fields(entry, limits));
        List<Feature> features = definition.features().stream()
                .filter(entry -> !AutoFeatures.isAuto(entry))
                .map(feature -> Feature.of(feature, resolver, limits))
                .toList();

        Minterms minterms = new Minterms(conditions, implications, limits, definition.pattern());
        Dfa dfa = Automata.compile(pattern, definition.matching(), minterms.size(), guards(names, minterms), limits);
        List<Input> key = definition.key().stream()
                .map(name -> fields.column(name, Input.Kind.TEXT))
                .toList();
        return new CompiledPattern(
                definition,
                key,
                fields.time(),
                ending,
                stages,
                names,
                resolver.definedConditions(),
                implications,
                minterms,
                dfa,
                features,
                fields,
                resolver.plugins(),
                resolver.files(),
                this);
    }

    private static java.util.function.Function<Regex.Atom, BitSet> guards(List<String> names, Minterms minterms) {
        Map<String, BitSet> holding = new HashMap<>();
        Map<String, BitSet> others = new HashMap<>();
        for (int condition = 0; condition < names.size(); condition++) {
            BitSet where = minterms.where(condition);
            BitSet elsewhere = (BitSet) where.clone();
            elsewhere.flip(0, minterms.size());
            holding.put(names.get(condition), where);
            others.put(names.get(condition), elsewhere);
        }
        return atom -> requireNonNull((atom.negated() ? others : holding).get(atom.name()));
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
