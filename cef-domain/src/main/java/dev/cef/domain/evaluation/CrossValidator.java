package dev.cef.domain.evaluation;

import dev.cef.domain.event.EventLog;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Background;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/**
 * Trains models on each fold's training part, and scores them on the rest.
 *
 * @param nanos a clock, for training times and throughput alone
 */
public record CrossValidator(CompiledPattern pattern, EvaluationPlan plan, Background background, LongSupplier nanos) {
    /** A score for each model, in their order. {@code progress} is told the share of the work that is done. */
    List<Score> score(EventLog log, List<ModelSettings> models, DoubleConsumer progress) {
        return score(plan.cut(pattern, log), models, progress);
    }

    List<Score> score(List<Fold> folds, List<ModelSettings> models, DoubleConsumer progress) {
        List<Score> scores = models.stream()
                .map(model -> new Score(model, new ArrayList<>()))
                .toList();
        double all = folds.size() * scores.size();
        int done = 0;
        for (Fold fold : folds) {
            ModelLearner learner = new ModelLearner(pattern, fold.training(), background);
            for (Score score : scores) {
                ModelSettings asked = score.settings();
                int before = done++;
                long start = nanos.getAsLong();
                Forecaster forecaster = learner.learn(
                                asked.kind().isTable() && !asked.kind().hasOrder() ? asked.with("order", "0") : asked,
                                share -> progress.accept((before + share) / all))
                        .forecaster();
                score.folds().add(FoldScore.of(forecaster, fold, plan, (nanos.getAsLong() - start) / 1e9, nanos));
                progress.accept(done / all);
            }
        }
        return scores.stream()
                .map(score -> new Score(score.settings(), List.copyOf(score.folds())))
                .toList();
    }
}
