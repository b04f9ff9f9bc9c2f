package dev.cef.domain.model;

import dev.cef.domain.alphabet.Alphabet;
import dev.cef.domain.chain.Chain;
import dev.cef.domain.chain.Course;
import dev.cef.domain.chain.StateTable;
import dev.cef.domain.chain.WaitingTimes;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.ForecastSettings;
import dev.cef.domain.language.ModelSettings;
import dev.cef.domain.markov.ContextAutomaton;
import dev.cef.domain.markov.Learner;
import dev.cef.domain.markov.PredictionTree;
import dev.cef.domain.pattern.CompiledPattern;
import dev.cef.domain.pattern.PatternCompiler;
import dev.cef.domain.port.Attachments;
import java.util.BitSet;
import java.util.stream.IntStream;

/** A model made ready to run: immutable, and shared by any number of engines. */
public record Forecaster(
        CompiledPattern pattern, Alphabet alphabet, PredictionTree tree, Chain chain, StateTable table) {
    /** Compiles the model's own pattern with the plugins that it was trained with. Errors call it by {@code name}. */
    public static Forecaster load(Model model, String name, PatternCompiler compiler) {
        PatternCompiler own = new PatternCompiler(compiler.catalog().only(model.plugins(), name), compiler.limits());
        return of(model, own.compile(model.pattern(), Attachments.of(model.files())), name, compiler.limits());
    }

    /** For a model whose pattern is already compiled. */
    public static Forecaster of(Model model, CompiledPattern pattern, String name, Limits limits) {
        ModelSettings settings = model.pattern().model();
        ForecastSettings forecast = model.pattern().forecast();
        int order = settings.order() == ModelSettings.AUTO ? model.counts().order() : settings.order();
        if (order > model.counts().order()) {
            throw settings.place("order")
                    .error(name + " holds counts up to order " + model.counts().order()
                            + " only; ask for no more, or train again with --order " + order);
        }
        Alphabet alphabet;
        try {
            alphabet = new Alphabet(pattern.minterms(), pattern.features(), model.vocabulary());
        } catch (IllegalArgumentException e) {
            throw new InputException(
                    name + ": " + e.getMessage()
                            + ", so a plugin has changed what it promises; use the plugins that it was trained with, or train again",
                    e);
        }
        int symbols = model.vocabulary().size();
        Text place = Text.of("", name);
        PredictionTree tree = PredictionTree.learn(model.counts(), symbols, order, Learner.of(settings, symbols));
        Chain chain = new Chain(
                course(pattern, alphabet), new ContextAutomaton(tree, Chain.sizeCheck(limits, place)), limits, place);
        limits.checkEntries(
                (long) chain.states() * forecast.horizon() / 2, place, "shorten the horizon or lower the order");
        return new Forecaster(
                pattern,
                alphabet,
                tree,
                chain,
                StateTable.of(chain, WaitingTimes.exact(chain, forecast.horizon()), forecast));
    }

    private static Course course(CompiledPattern pattern, Alphabet alphabet) {
        int[] minterms = alphabet.minterms();
        BitSet closing = new BitSet();
        IntStream.range(0, minterms.length)
                .filter(symbol -> pattern.closes(minterms[symbol]))
                .forEach(closing::set);
        return new Course(pattern.dfa(), minterms, closing);
    }
}
