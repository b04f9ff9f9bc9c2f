package dev.cef.domain.learning.model;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.AutoFeatures;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.chain.StateTable;
import dev.cef.domain.learning.chain.SymbolDfa;
import dev.cef.domain.learning.markov.PredictionTree;
import dev.cef.domain.matching.alphabet.Alphabet;
import dev.cef.domain.matching.alphabet.Feature;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.packed.Memo;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** A model whose every forecast is worked out ahead, for each state of a table.
 * @param trees gives {@link #tree}
 * @param contexts how many that has
 */
public record TableForecaster(
        TableModel model,
        CompiledPattern pattern,
        Alphabet alphabet,
        Supplier<PredictionTree> trees,
        int contexts,
        Chain chain,
        StateTable table)
        implements Forecaster {

    /** With fewer counted contexts, packing them saves too little. */
    private static final int MANY_CONTEXTS = 50_000;

    /** Why a pattern needs boosted trees; empty if it does not. */
    public static String whyNot(CompiledPattern pattern) {
        if (!pattern.hasTable()) {
            return "the pattern runs on partial matches";
        } else if (pattern.definition().forecast().everyNanos() > 0) {
            return "only they forecast a silent key again";
        } else if (pattern.features().stream().anyMatch(Feature::isPlainNumber)) {
            return "a feature is a number without bins";
        }
        return pattern.definition().deadline() != null && pattern.usesEnd()
                ? "the tree cannot see how near the deadline is"
                : "";
    }

    /** Refuses what only boosted trees can do. */
    public static void check(CompiledPattern pattern) {
        pattern.table();
        String remedy = "; set 'kind: boosted' under 'model', or train with --model boosted";
        if (pattern.definition().forecast().everyNanos() > 0) {
            throw pattern.definition()
                    .forecast()
                    .place("every")
                    .error("only boosted trees forecast a silent key again" + remedy);
        }
        List<Text> written = pattern.definition().features().stream()
                .filter(entry -> !AutoFeatures.isAuto(entry))
                .toList();
        for (int at = 0; at < written.size(); at++) {
            if (pattern.features().get(at).isPlainNumber()) {
                throw written.get(at)
                        .error(
                                "this feature is a number, and a table needs bins; compare it with something, or write quantiles(x, 4). To use it as it is"
                                        + remedy.replace(";", ","));
            }
        }
    }

    /** Warnings of what a table cannot see. */
    public static List<String> blindSpots(CompiledPattern pattern) {
        Text deadline = pattern.definition().deadline();
        return deadline == null
                ? List.of()
                : List.of(
                        deadline.describe(
                                0,
                                "this kind of model cannot see how near the deadline is, so it forecasts the same just before it as long before; use --model auto, or 'kind: boosted'"));
    }

    /** For a model whose pattern is already compiled. */
    public static TableForecaster of(TableModel model, CompiledPattern pattern, String name, Limits limits) {
        check(pattern);
        Alphabet alphabet;
        try {
            alphabet = new Alphabet(pattern.minterms(), pattern.features(), model.vocabulary());
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    name + ": " + e.getMessage()
                            + ", so a plugin has changed what it promises; use the plugins that it was trained with, or train again",
                    e);
        }
        ModelKinds kinds = new ModelKinds(model, SymbolDfa.of(pattern, alphabet), name, limits);
        Chain chain = kinds.chain();
        PredictionTree tree = kinds.tree();
        return new TableForecaster(
                model,
                pattern,
                alphabet,
                () -> tree,
                tree.contexts().size(),
                chain,
                kinds.table(chain, pattern.ending().byTime()));
    }

    /** The one for all keys; just its root for a kind of model that has no order. */
    public PredictionTree tree() {
        return trees.get();
    }

    /** A run needs only the table. So the counts of a large model are packed, and its tree is learned again if anyone asks. */
    @Override
    public TableForecaster compact(String name) {
        if (model.counts().contexts() < MANY_CONTEXTS) {
            return this;
        }
        TableModel small =
                model.withCounts(model.counts().packed(model.vocabulary().size()));
        SymbolDfa automaton = SymbolDfa.of(pattern, alphabet);
        Limits limits = pattern.compiler().limits();
        return new TableForecaster(
                small,
                pattern,
                alphabet,
                new Memo<>(() -> new ModelKinds(small, automaton, name, limits).tree()),
                contexts,
                chain,
                table);
    }

    @Override
    public boolean hasExamples() {
        return model.global().states().rows().values().stream().anyMatch(row -> row.waits() != 0);
    }

    /** Its kind and size, as in "tree, learner backoff, order 6; 232 contexts, 253 states". */
    @Override
    public String describe() {
        ModelSettings settings = model.pattern().model();
        Map<String, LearnedCounts> keys = model.keys();
        return SettingValues.word(settings.kind())
                + (settings.kind().hasLearner() ? ", learner " + SettingValues.word(settings.learner()) : "")
                + (settings.kind().hasOrder()
                        ? String.format(Locale.ROOT, ", order %d; %,d contexts, ", model.order(), contexts)
                        : "; ")
                + String.format(Locale.ROOT, "%,d states", table.states())
                + (table.moves().keyed() && keys != null
                        ? String.format(Locale.ROOT, "; keys with a model of their own: %,d", keys.size())
                        : "");
    }
}
