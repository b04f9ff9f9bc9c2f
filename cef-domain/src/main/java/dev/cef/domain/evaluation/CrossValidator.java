package dev.cef.domain.evaluation;

import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TrainedModel;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.learning.training.Timeline;
import dev.cef.domain.learning.training.Trainer;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/** Trains models on each fold's training part, and scores them on the rest. */
public final class CrossValidator {

    private final CompiledPattern pattern;
    private final EvaluationPlan plan;
    private final Limits limits;
    private final LongSupplier nanos;

    /** {@code nanos} is a clock, for training times and throughput alone. */
    public CrossValidator(CompiledPattern pattern, EvaluationPlan plan, Limits limits, LongSupplier nanos) {
        this.pattern = pattern;
        this.plan = plan;
        this.limits = limits;
        this.nanos = nanos;
    }

    CompiledPattern pattern() {
        return pattern;
    }

    EvaluationPlan plan() {
        return plan;
    }

    /** A score for each model, in their order. {@code progress} is told the share of the work that is done. */
    List<Score> score(EventLog log, List<ModelSettings> models, DoubleConsumer progress) {
        List<Score> scores = models.stream()
                .map(model -> new Score(model, new ArrayList<>()))
                .toList();
        List<EvaluationPlan.Fold> folds = plan.cut(log);
        int done = 0;
        for (EvaluationPlan.Fold fold : folds) {
            long start = nanos.getAsLong();
            Corpus corpus = Corpus.record(pattern, fold.training(), limits);
            long recording = nanos.getAsLong() - start;
            Timeline heldOut = corpus.follow(fold.heldOut());
            for (Score score : scores) {
                score.folds().add(score(corpus, recording, score.settings(), heldOut, fold.heldOut()));
                progress.accept((double) ++done / folds.size() / scores.size());
            }
        }
        return scores.stream()
                .map(score -> new Score(score.settings(), List.copyOf(score.folds())))
                .toList();
    }

    private FoldScore score(
            Corpus corpus, long recording, ModelSettings settings, Timeline heldOut, EventSource events) {
        long start = nanos.getAsLong();
        TrainedModel model =
                new Trainer(corpus, limits).train(settings.kind().hasOrder() ? settings : settings.with("order", "0"));
        Forecaster forecaster = Forecaster.of(
                model, corpus.pattern(), pattern.definition().source().name(), limits);
        long trained = nanos.getAsLong();
        Replay replay = new Replay(forecaster, events, heldOut);
        long ran = nanos.getAsLong();
        Ranking ranking = replay.ranking(plan.band());
        return new FoldScore(
                model.counts().order(),
                replay,
                ranking,
                Band.FIFTHS.stream().map(replay::ranking).toList(),
                ranking.at(model.pattern().forecast().threshold()),
                replay.errors(plan),
                settings.kind() == ModelSettings.Kind.MEAN ? Double.NaN : replay.logLoss(forecaster),
                settings.kind().hasOrder() ? forecaster.tree().contexts().size() : 0,
                forecaster.table().states(),
                (recording + trained - start) / 1e9,
                heldOut.events() * 1e9 / (ran - trained));
    }
}
