package dev.cef.application;

import dev.cef.domain.engine.history.LearnedModel;
import dev.cef.domain.evaluation.ModelLearner;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.learning.model.TableModel;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Timeline;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/** Learns a model from history, or adds history to one. {@link ShardedTraining} splits that work among workers. */
public final class ModelTraining {
    private ModelTraining() {}

    /** What training asks of events. {@code fields} gives those that they have, if {@code features: auto} needs it. */
    public static Schema schema(CompiledPattern pattern, Supplier<List<String>> fields) {
        return Corpus.schema(pattern, fields);
    }

    /** The events' fields that {@code features: auto} searches among; none if the pattern lists its features. */
    public static List<String> searchedFields(CompiledPattern pattern, EventSource events) {
        return pattern.seeksFeatures() ? Corpus.fields(pattern, events) : List.of();
    }

    public static TrainingResult train(Loader loader, CompiledPattern pattern, EventSource events) {
        return train(loader, pattern, events, done -> {});
    }

    /** {@code progress} is told the share of the work that is done, once the events have been read. */
    public static TrainingResult train(
            Loader loader, CompiledPattern pattern, EventSource events, DoubleConsumer progress) {
        ModelSettings settings = pattern.definition().model();
        if (settings.kind().isTable()) {
            TableForecaster.check(pattern);
        }
        // A table whose features are given counts the events as they pass.
        EventLog history = !settings.kind().isTable()
                ? Resources.history(pattern, events)
                : pattern.seeksFeatures() ? Corpus.log(pattern, events) : null;
        LearnedModel learned = new ModelLearner(pattern, List.of(history == null ? events : history), Resources.CORES)
                .learn(settings, progress);
        return new TrainingResult(loader, learned, history == null ? List.of() : history.sampling(), false);
    }

    /** Adds the events to a model, whose bins and settings stay. Call {@link #checkUpdate} first. */
    public static TrainingResult update(Loader loader, LoadedModel old, EventSource events) {
        TableModel model = (TableModel) old.forecaster().model();
        Corpus corpus = Corpus.record(old.pattern(), model.vocabulary().binnings(), List.of(events), loader.limits());
        Forecaster sum = Forecaster.of(new Trainer(corpus, loader.limits()).update(model), old.pattern(), old.name());
        Timeline added = corpus.timeline();
        return new TrainingResult(
                loader,
                new LearnedModel(sum, added.events(), added.history().episodes(), added.matches(), ""),
                List.of(),
                true);
    }

    /**
     * Refuses a model that nothing can be added to, or that was not trained with the given pattern.
     *
     * @param givenName what errors call that pattern
     */
    public static void checkUpdate(LoadedModel old, CompiledPattern given, String givenName) {
        if (!(old.forecaster().model() instanceof TableModel model)) {
            throw new InputException(
                    old.name()
                            + ": boosted trees are fitted, not counted, so --update cannot add to them; train anew on all the files");
        }
        if (model.global().hidden() != null) {
            throw new InputException(old.name() + ": the hidden states of 'hmm' are fitted, not counted,"
                    + " so nothing can be added to them; train anew on all the files");
        }
        if (given.fingerprint() != old.pattern().fingerprint()
                || !(given.seeksFeatures() || features(given).equals(features(old.pattern())))) {
            throw new InputException(old.name() + ": it was trained with another pattern or other features than "
                    + givenName + " has; leave that file out, or train anew without --update");
        }
        // A fingerprint holds only the names of the files that calls read.
        given.files().forEach((attached, content) -> {
            if (!content.equals(old.pattern().files().getOrDefault(attached, content))) {
                throw new InputException(old.name() + ": it was trained with another " + Words.quote(attached)
                        + " than " + givenName + " names now; leave the pattern file out to go on with the model's"
                        + " copy, or train anew without --update");
            }
        });
    }

    private static List<String> features(CompiledPattern pattern) {
        return pattern.definition().features().stream().map(Text::value).toList();
    }
}
