package dev.cef.domain.matching.pattern;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.condition.FieldNames;
import dev.cef.domain.language.condition.Implication;
import dev.cef.domain.language.condition.StageCall;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.matching.alphabet.Feature;
import dev.cef.domain.matching.alphabet.Minterms;
import dev.cef.domain.matching.automaton.Dfa;
import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.port.Attachments;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
        Map<String, String> files,
        PatternCompiler compiler) {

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
        return ending.until() != null && minterms.holds(minterm, conditions.size());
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
        Fingerprint all = Fingerprint.EMPTY.with(List.of(
                Stream.concat(key.stream(), Stream.ofNullable(time))
                        .map(input -> input.name().toLowerCase(Locale.ROOT))
                        .toList(),
                key.size(),
                ending.gap(),
                ending.deadline(),
                ending.until() != null,
                stages.stream().map(StageCall::invocation).toList(),
                minterms.conditions().stream().map(Term::fingerprint).toList(),
                IntStream.range(0, minterms.size()).mapToObj(minterms::spelling).toList()));
        for (int state = 0; state < dfa.states(); state++) {
            all = all.with((dfa.matches(state) ? 1 : 0) + (dfa.matchesAtEnd(state) ? 2 : 0));
            for (int minterm = 0; minterm < dfa.minterms(); minterm++) {
                all = all.with(dfa.next(state, minterm));
            }
        }
        return all.value();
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

    private CompiledPattern compiled(PatternDefinition changed) {
        return compiler.compile(changed, Attachments.of(files));
    }
}
