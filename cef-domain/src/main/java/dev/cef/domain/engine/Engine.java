package dev.cef.domain.engine;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.LiveConsumer;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.learning.adapt.AdaptationSettings;
import dev.cef.domain.learning.chain.StateTable;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a pattern or a model over one stream. It is not safe for use by several threads at once. */
public final class Engine implements LiveConsumer {
    private final Pipeline pipeline;

    private final States fixed;
    private final @Nullable AdaptiveStepper adaptive;
    private final EpisodeFormat format;

    private Engine(
            CompiledPattern pattern,
            @Nullable Forecaster forecaster,
            Pipeline pipeline,
            @Nullable AdaptiveStepper adaptive) {
        this.adaptive = adaptive;
        this.pipeline = pipeline;
        fixed = new States(forecaster);
        format = new EpisodeFormat(pattern, pipeline, adaptive);
    }

    /** Reports matches. Features are not computed, so events need not have their fields. */
    public static Engine detecting(CompiledPattern pattern, List<Text> copied, ResultSink sink) {
        TableStepper stepper = new TableStepper(pattern.minterms(), null, StateTable.of(pattern.dfa()), Emit.ALL, sink);
        return new Engine(pattern, null, new Pipeline(pattern, List.of(), copied, stepper), null);
    }

    /** Reports matches and forecasts. */
    public static Engine forecasting(Forecaster forecaster, Emit emit, List<Text> copied, ResultSink sink) {
        CompiledPattern pattern = forecaster.pattern();
        TableStepper stepper = TableStepper.of(forecaster, emit, sink);
        return new Engine(pattern, forecaster, new Pipeline(pattern, pattern.featureTerms(), copied, stepper), null);
    }

    /** As {@link #forecasting}, and the model goes on learning. */
    public static Engine adapting(
            Forecaster trained, AdaptationSettings how, Emit emit, List<Text> copied, ResultSink sink) {
        CompiledPattern pattern = trained.pattern();
        AdaptiveStepper stepper = new AdaptiveStepper(new Adaptation(trained, how), emit, sink);
        return new Engine(pattern, trained, new Pipeline(pattern, pattern.featureTerms(), copied, stepper), stepper);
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

    /** The stream's: the latest so far, or the least long before any. */
    public long time() {
        return pipeline.now();
    }

    /** Those with an open episode. The engine must not be changed until the stream is used up. */
    public Stream<String> keys() {
        return pipeline.episodes().slots().mapToObj(pipeline.episodes()::key);
    }

    /** Null if the key has no open episode. */
    public @Nullable KeyView peek(String key) {
        Episodes episodes = pipeline.episodes();
        int slot = episodes.find(key);
        if (slot == Episodes.NONE) {
            return null;
        }
        int state = TableStepper.state(episodes.state(slot));
        return new KeyView(
                episodes.index(slot),
                episodes.latest(slot),
                episodes.dueAt(slot),
                states().dfaState(state),
                states().forecast(state));
    }

    /** The key's open episode, in a versioned form that any model of the same pattern can go on with; else null. */
    public byte @Nullable [] save(String key) {
        int slot = pipeline.episodes().find(key);
        return slot == Episodes.NONE ? null : format.write(slot, states());
    }

    /**
     * Goes on with a saved episode. Its partial matches are kept; its context too, if the symbols are the same. The
     * stream's time is not part of it.
     *
     * @return false, with nothing changed, if it belongs to a pattern of another {@link CompiledPattern#fingerprint}
     * @throws IllegalArgumentException if the bytes are damaged, or from a later release
     */
    public boolean restore(String key, byte[] episode) {
        return format.read(key, episode, states());
    }

    /** Goes on from another engine's time, with all of its episodes if its pattern is the same. Gives how many. */
    public int takeOver(Engine old) {
        advanceTo(old.time());
        old.keys().forEach(key -> restore(key, requireNonNull(old.save(key))));
        return liveKeys();
    }

    /** Null unless it adapts. It is to be read, not changed. */
    public @Nullable Adaptation adaptation() {
        return adaptive == null ? null : adaptive.adaptation();
    }

    /**
     * Goes on from what {@link Adaptation#save} gave for the same model. It must come before any event or episode.
     *
     * @throws IllegalArgumentException if the bytes are damaged or from a later release, or the engine does not adapt
     */
    public void restoreAdaptation(byte[] saved) {
        if (adaptive == null) {
            throw new IllegalArgumentException("the saved state is that of a model that adapts");
        }
        adaptive.adaptation().restore(saved);
        adaptive.swap(pipeline.episodes());
    }

    private States states() {
        return adaptive == null ? fixed : adaptive.states();
    }
}
