package dev.cef.domain.evaluation;

import dev.cef.domain.engine.history.BoostedTrainer;
import dev.cef.domain.engine.history.LearnedModel;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TableModel;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Timeline;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Background;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Learns models of any kind from the same events. Whatever is left to {@code auto} is chosen so that it fits the limits. */
public final class ModelLearner {
    private final CompiledPattern pattern;
    private final List<EventSource> stretches;
    private final Background background;

    /** All kinds that are tables learn from the same symbols. */
    private @Nullable Corpus corpus;

    /** The episodes of each stretch start afresh. For a kind that is no table, the stretches must be in memory. */
    public ModelLearner(CompiledPattern pattern, List<EventSource> stretches, Background background) {
        this.pattern = pattern;
        this.stretches = stretches;
        this.background = background;
    }

    /** {@code progress} is told the share of the work that is done. */
    public LearnedModel learn(ModelSettings settings, DoubleConsumer progress) {
        if (settings.kind() == ModelSettings.Kind.AUTO) {
            KindChoice choice = KindChoice.of(
                    pattern.withModel(settings), stretches, background, done -> progress.accept(done / 2));
            try {
                return learn(
                                settings.with("kind", choice.tree() ? "tree" : "boosted"),
                                done -> progress.accept(0.5 + done / 2))
                        .chosen(choice.why());
            } catch (LimitException tooLarge) {
                return learn(settings.with("kind", "boosted"), progress).chosen(KindChoice.TOO_LARGE.why());
            }
        } else if (settings.kind() == ModelSettings.Kind.BOOSTED) {
            return BoostedTrainer.train(pattern.withModel(settings), stretches, background, progress);
        }
        Limits limits = pattern.compiler().limits();
        boolean mayRetry = pattern.seeksFeatures() && stretches.stream().allMatch(EventSource::inMemory);
        try {
            if (corpus == null) {
                corpus = Corpus.record(pattern, stretches, limits);
            }
            return table(corpus, settings);
        } catch (LimitException tooLarge) {
            if (!mayRetry) {
                throw tooLarge;
            }
            return table(Corpus.record(pattern.withFound(List.of()), stretches, limits), settings);
        }
    }

    /** An order that was left open is lowered until the table fits. */
    private LearnedModel table(Corpus symbols, ModelSettings asked) {
        Trainer trainer = new Trainer(symbols, pattern.compiler().limits());
        TableModel model = trainer.train(asked);
        while (true) {
            try {
                Timeline timeline = symbols.timeline();
                return new LearnedModel(
                        Forecaster.of(
                                model,
                                symbols.pattern(),
                                pattern.definition().source().name()),
                        timeline.events(),
                        timeline.history().episodes(),
                        timeline.matches(),
                        "");
            } catch (LimitException tooLarge) {
                if (asked.order() != ModelSettings.AUTO || model.order() == 0) {
                    throw tooLarge;
                }
                model = trainer.train(model.pattern().model().with("order", String.valueOf(model.order() / 2)));
            }
        }
    }
}
