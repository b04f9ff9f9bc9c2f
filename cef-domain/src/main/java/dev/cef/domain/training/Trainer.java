package dev.cef.domain.training;

import dev.cef.domain.alphabet.Alphabet;
import dev.cef.domain.alphabet.Vocabulary;
import dev.cef.domain.automaton.Dfa;
import dev.cef.domain.engine.Pipeline;
import dev.cef.domain.engine.Stepper;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.ModelSettings;
import dev.cef.domain.language.PatternDefinition;
import dev.cef.domain.markov.OrderSearch;
import dev.cef.domain.model.Model;
import dev.cef.domain.pattern.CompiledPattern;
import java.util.List;

/** Trains models. */
public final class Trainer {
    /** A model, and what it was trained on. */
    public record Result(Model model, long events, int episodes, long matches) {}

    /** {@code order: auto} looks at no more than this many of the latest events, and holds out the last quarter. */
    private static final int SEARCHED = 400_000;

    private final CompiledPattern pattern;
    private final Limits limits;

    public Trainer(CompiledPattern pattern, Limits limits) {
        this.pattern = pattern;
        this.limits = limits;
    }

    /** What training asks of events. */
    public Schema schema() {
        return Pipeline.schema(pattern, pattern.featureTerms(), List.of());
    }

    /** Each stretch is read once, and its episodes start afresh. */
    public Result train(List<EventSource> stretches) {
        List<EventSource> sources = stretches;
        BinFitter fitter = new BinFitter(pattern.features());
        if (pattern.features().stream().anyMatch(feature -> feature.binning() == null)) {
            sources = stretches.stream()
                    .<EventSource>map(stretch -> EventLog.of(stretch, schema()))
                    .toList();
            run(sources, fitter);
        }
        Recorder recorder = new Recorder(pattern, fitter.binnings(), limits);
        run(sources, recorder);
        History history = recorder.history();
        if (history.size() == 0) {
            throw new InputException("there are no events to train on; check the files, and what was set aside");
        }
        Vocabulary vocabulary = recorder.finish();
        ModelSettings settings = pattern.definition().model();
        if (settings.order() == ModelSettings.AUTO) {
            settings = search(history, vocabulary, settings);
        }
        PatternDefinition definition =
                pattern.definition().withSettings(pattern.definition().forecast(), settings);
        return summarise(
                new Model(
                        definition,
                        pattern.files(),
                        pattern.plugins(),
                        vocabulary,
                        history.count(settings.order(), 0, history.size())),
                history);
    }

    private void run(List<EventSource> sources, Stepper stepper) {
        for (EventSource source : sources) {
            Pipeline pipeline = new Pipeline(pattern, pattern.featureTerms(), List.of(), stepper);
            source.read(pipeline.schema(), pipeline);
        }
    }

    private ModelSettings search(History history, Vocabulary vocabulary, ModelSettings settings) {
        int order = Math.min(OrderSearch.HIGHEST_ORDER, limits.get(Limit.ORDER));
        int from = Math.max(0, history.size() - SEARCHED);
        int tail = history.size() - (history.size() - from) / 4;
        return OrderSearch.choose(
                history.count(order, from, tail),
                history.count(order, tail, history.size()),
                vocabulary.size(),
                settings);
    }

    private Result summarise(Model model, History history) {
        int[] minterms = new Alphabet(pattern.minterms(), pattern.features(), model.vocabulary()).minterms();
        Dfa dfa = pattern.dfa();
        int[] states = new int[history.episodes()];
        long events = 0;
        long matches = 0;
        for (int step = 0; step < history.size(); step++) {
            int symbol = history.symbol(step);
            int state = states[history.episode(step)];
            if (symbol < minterms.length) {
                state = dfa.next(state, minterms[symbol]);
                states[history.episode(step)] = state;
                events++;
                matches += dfa.matches(state) ? 1 : 0;
            }
            matches +=
                    dfa.matchesAtEnd(state) && (symbol == minterms.length || pattern.closes(minterms[symbol])) ? 1 : 0;
        }
        return new Result(model, events, history.episodes(), matches);
    }
}
