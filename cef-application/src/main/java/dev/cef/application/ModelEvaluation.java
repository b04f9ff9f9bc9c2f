package dev.cef.application;

import dev.cef.domain.evaluation.Assessment;
import dev.cef.domain.evaluation.CrossValidator;
import dev.cef.domain.evaluation.EvaluationPlan;
import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Trains models on one part of a history, and scores them on the rest. The history is held in memory, or a sample that {@link EventLog#sampling} names. */
public record ModelEvaluation(Loader loader, CompiledPattern pattern, EventLog history) {

    /** Reads the events, once. */
    public static ModelEvaluation read(Loader loader, CompiledPattern pattern, EventSource events) {
        return new ModelEvaluation(loader, pattern, Resources.history(pattern, events));
    }

    /** Scores a model that was trained on other events. The history must have been read for its pattern. */
    public Assessment assess(EvaluationPlan plan, LoadedModel model) {
        return Assessment.of(model.forecaster(), history, plan, System::nanoTime);
    }

    /**
     * Scores these models and the baseline. {@link Assessment#doubts} are the warnings.
     *
     * @param otherOrders whether to score the first model at several orders too, as the report shows them
     * @param progress gets the share of the work that is done
     */
    public Assessment assess(
            EvaluationPlan plan, List<ModelSettings> models, boolean otherOrders, DoubleConsumer progress) {
        CrossValidator evaluator = new CrossValidator(pattern, plan, Resources.CORES, System::nanoTime);
        return Assessment.of(evaluator, history, models, otherOrders, progress);
    }
}
