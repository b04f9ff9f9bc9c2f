package dev.cef.domain.learning.model;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.learning.chain.Chain;
import dev.cef.domain.learning.chain.StateTable;
import dev.cef.domain.learning.chain.SymbolDfa;
import dev.cef.domain.learning.markov.PredictionTree;
import dev.cef.domain.matching.alphabet.Alphabet;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.PatternCompiler;
import dev.cef.domain.port.Attachments;
import java.util.Locale;
import java.util.Map;

/**
 * A model made ready to run: immutable, and shared by any number of engines.
 *
 * @param tree the one for all keys; just its root for a kind of model that has no order
 */
public record Forecaster(
        TrainedModel model,
        CompiledPattern pattern,
        Alphabet alphabet,
        PredictionTree tree,
        Chain chain,
        StateTable table) {
    /** Compiles the model's own pattern with the plugins that it was trained with. Errors call it by {@code name}. */
    public static Forecaster load(TrainedModel model, String name, PatternCompiler compiler) {
        PatternCompiler own = new PatternCompiler(compiler.catalog().only(model.plugins(), name), compiler.limits());
        return of(model, own.compile(model.pattern(), Attachments.of(model.files())), name, compiler.limits());
    }

    /** For a model whose pattern is already compiled. */
    public static Forecaster of(TrainedModel model, CompiledPattern pattern, String name, Limits limits) {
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
        return new Forecaster(
                model,
                pattern,
                alphabet,
                kinds.tree(),
                chain,
                kinds.table(chain, pattern.ending().byTime()));
    }

    /** Its kind and size, as in "tree, learner backoff, order 6; 232 contexts, 253 states". */
    public String describe() {
        ModelSettings settings = model.pattern().model();
        Map<String, LearnedCounts> keys = model.keys();
        return SettingValues.word(settings.kind())
                + (settings.kind().hasLearner() ? ", learner " + SettingValues.word(settings.learner()) : "")
                + (settings.kind().hasOrder()
                        ? String.format(
                                Locale.ROOT,
                                ", order %d; %,d contexts, ",
                                model.order(),
                                tree.contexts().size())
                        : "; ")
                + String.format(Locale.ROOT, "%,d states", table.states())
                + (table.moves().keyed() && keys != null
                        ? String.format(Locale.ROOT, "; keys with a model of their own: %,d", keys.size())
                        : "");
    }
}
