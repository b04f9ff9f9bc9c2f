package dev.cef.domain.pattern;

import dev.cef.domain.alphabet.Feature;
import dev.cef.domain.alphabet.Minterms;
import dev.cef.domain.automaton.Dfa;
import dev.cef.domain.condition.FieldNames;
import dev.cef.domain.condition.Implication;
import dev.cef.domain.condition.StageCall;
import dev.cef.domain.condition.Term;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.Named;
import dev.cef.domain.language.PatternDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A pattern, ready to run.
 *
 * @param conditions the names of the minterms' conditions, in their order; an {@code until} comes after these
 * @param defined every definition that is a condition, used or not
 * @param plugins the names of those that it calls
 * @param files the content of those that it names
 */
public record CompiledPattern(
        PatternDefinition definition,
        List<Input> key,
        @Nullable Input time,
        Ending ending,
        List<StageCall> stages,
        List<String> conditions,
        Map<String, Term> defined,
        List<Implication> implications,
        Minterms minterms,
        Dfa dfa,
        List<Feature> features,
        FieldNames fields,
        List<String> plugins,
        Map<String, String> files) {

    /** Whether an event of this minterm meets {@code until}. */
    public boolean closes(int minterm) {
        return ending.until() != null && minterms.holds(minterm, conditions.size());
    }

    public List<Term> featureTerms() {
        return features.stream().map(Feature::value).toList();
    }

    /** What is allowed but surely not meant. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (Named entry : definition.define()) {
            int condition = conditions.indexOf(entry.name().value());
            if (condition >= 0 && minterms.where(condition).isEmpty()) {
                warnings.add(entry.value()
                        .describe(0, Words.quote(entry.name().value()) + " can never hold; check its comparisons"));
            }
        }
        if (!dfa.canMatch()) {
            warnings.add(definition
                    .pattern()
                    .describe(0, "no events can ever match this pattern; check its conditions, anchors and window"));
        }
        return warnings;
    }
}
