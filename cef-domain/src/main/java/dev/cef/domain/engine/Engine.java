package dev.cef.domain.engine;

import dev.cef.domain.chain.StateTable;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.LiveConsumer;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import dev.cef.domain.model.Forecaster;
import dev.cef.domain.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import java.util.List;

/** One run of a pattern or a model over one stream. It is not safe for use by several threads at once. */
public final class Engine implements LiveConsumer {
    private final Pipeline pipeline;

    private Engine(Pipeline pipeline) {
        this.pipeline = pipeline;
    }

    /** Reports matches. Features are not computed, so events need not have their fields. */
    public static Engine detecting(CompiledPattern pattern, List<Text> copied, ResultSink sink) {
        TableStepper stepper = new TableStepper(pattern.minterms(), null, StateTable.of(pattern.dfa()), Emit.ALL, sink);
        return new Engine(new Pipeline(pattern, List.of(), copied, stepper));
    }

    /** Reports matches and forecasts. */
    public static Engine forecasting(Forecaster forecaster, Emit emit, List<Text> copied, ResultSink sink) {
        CompiledPattern pattern = forecaster.pattern();
        TableStepper stepper =
                new TableStepper(pattern.minterms(), forecaster.alphabet(), forecaster.table(), emit, sink);
        return new Engine(new Pipeline(pattern, pattern.featureTerms(), copied, stepper));
    }

    /** The columns that batches must have. */
    public Schema schema() {
        return pipeline.schema();
    }

    @Override
    public void accept(EventBatch batch) {
        pipeline.accept(batch);
    }

    @Override
    public void acceptAhead(EventBatch single) {
        pipeline.acceptAhead(single);
    }

    @Override
    public void startOver() {
        pipeline.startOver();
    }

    @Override
    public void advanceTo(long time) {
        pipeline.advanceTo(time);
    }

    public void endEpisode(String key) {
        pipeline.endEpisode(key);
    }

    @Override
    public void endEpisodes() {
        pipeline.endEpisodes();
    }

    /** How many keys have an open episode. */
    public int liveKeys() {
        return pipeline.episodes().size();
    }
}
