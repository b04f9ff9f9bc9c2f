package dev.cef.application;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.evaluation.explain.KeyWords;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.learning.adapt.AdaptationSettings;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.port.Background;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What to run over a stream: a pattern that only detects, or a model that forecasts and perhaps adapts. It is
 * immutable, and starts any number of engines.
 */
public record RunPlan(
        CompiledPattern pattern,
        @Nullable Forecaster forecaster,
        @Nullable AdaptationSettings adaptation) {

    /** Matches alone. Events need not have the fields of the features. */
    public static RunPlan detecting(CompiledPattern pattern) {
        return new RunPlan(pattern, null, null);
    }

    public static RunPlan forecasting(LoadedModel model) {
        return new RunPlan(model.pattern(), model.forecaster(), null);
    }

    /** The model goes on learning, and is rebuilt on another thread. One that cannot adapt is refused. */
    public static RunPlan adapting(LoadedModel model, int halfLife) {
        return adapting(model, halfLife, Resources.CORES);
    }

    /** As {@link #adapting(LoadedModel, int)}, with a choice of where the model is rebuilt. */
    public static RunPlan adapting(LoadedModel model, int halfLife, Background background) {
        AdaptationSettings.check(model.forecaster().model(), model.name());
        Limits limits = model.pattern().compiler().limits();
        return new RunPlan(model.pattern(), model.forecaster(), new AdaptationSettings(halfLife, limits, background));
    }

    /** The same without adapting. */
    public RunPlan frozen() {
        return new RunPlan(pattern, forecaster, null);
    }

    /** It takes a pass over the automaton to make. */
    public KeyWords words() {
        return new KeyWords(pattern, forecaster);
    }

    /** False if it only detects. */
    public boolean forecasts() {
        return forecaster != null;
    }

    /** The model's kind and size; empty if it only detects. */
    public String describe() {
        return forecaster == null ? "" : forecaster.describe();
    }

    /** The columns that batches must have, if these fields are to be copied into the results. */
    public Schema schema(List<Text> copied) {
        return Pipeline.schema(pattern, forecaster == null ? List.of() : pattern.featureTerms(), copied);
    }

    /** Equal for two runs of which one can go on with the other's episodes. */
    public long fingerprint(boolean keepsEvents) {
        return Engine.fingerprint(pattern, keepsEvents);
    }

    /** A new engine, with no open episode. {@code emit} selects among the forecasts; matches always come out. */
    public Engine start(Emit emit, List<Text> copied, ResultSink sink) {
        if (forecaster == null) {
            return Engine.detecting(pattern, copied, sink);
        }
        return adaptation == null
                ? Engine.forecasting(forecaster, emit, copied, sink)
                : Engine.adapting((TableForecaster) forecaster, adaptation, emit, copied, sink);
    }

    /** A warning for whoever asks this plan for the reasons of its forecasts; none if it has them. */
    public List<String> withoutReasons() {
        return forecaster instanceof TableForecaster
                ? List.of(
                        "only boosted trees give reasons, so 'why' is empty; 'cef explain' with --key shows the context behind each of this model's forecasts")
                : List.of();
    }
}
