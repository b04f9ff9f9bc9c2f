package dev.cef.domain.engine;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.LiveConsumer;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.learning.adapt.AdaptationSettings;
import dev.cef.domain.learning.model.BoostedForecaster;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.monitor.KeyMonitor;
import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run of a pattern or a model over one stream. It is not safe for use by several threads at once. */
public final class Engine implements LiveConsumer {
    private static final SilenceSchedule NO_SILENCE = new SilenceSchedule(0, false, 0);

    private final Pipeline pipeline;

    private final EngineStepper stepper;
    private final @Nullable AdaptiveStepper adaptive;
    private final EpisodeFormat format;
    private final long shortestSpan;

    /** Whether {@link EpisodeScan} sees every change. It would miss what a stage remembers of an event that it drops, for one. */
    private final boolean scannable;

    private Engine(
            CompiledPattern pattern,
            List<Term> features,
            List<Text> copied,
            EngineStepper stepper,
            @Nullable AdaptiveStepper adaptive) {
        this.stepper = stepper;
        this.adaptive = adaptive;
        pipeline = new Pipeline(pattern, features, copied, adaptive == null ? stepper : adaptive);
        format = new EpisodeFormat(pattern, pipeline, stepper, adaptive);
        shortestSpan = pattern.shortestSpan();
        scannable = adaptive == null && pattern.stages().isEmpty() && (pattern.hasTable() || pattern.time() != null);
    }

    /** Reports matches. Features are not computed, so events need not have their fields. */
    public static Engine detecting(CompiledPattern pattern, List<Text> copied, ResultSink sink) {
        Matchers matchers = Matchers.of(pattern, sink.wantsEvents());
        return new Engine(
                pattern,
                List.of(),
                copied,
                new EngineStepper(matchers, null, null, NO_SILENCE, new Emitter(Emit.ALL, 1, sink)),
                null);
    }

    /** Reports matches and forecasts. */
    public static Engine forecasting(Forecaster forecaster, Emit emit, List<Text> copied, ResultSink sink) {
        return forecasting(forecaster, emit, copied, sink, false);
    }

    /** Reports a forecast for each moment that {@link #observing} shows. */
    public static Engine replaying(Forecaster forecaster, ResultSink sink) {
        return forecasting(forecaster, Emit.ALL, List.of(), sink, true);
    }

    /** Shows each moment at which a model would forecast, with long silences thinned out, and computes these terms too. */
    public static Engine observing(CompiledPattern pattern, List<Term> terms, MomentObserver observer) {
        Matchers matchers = Matchers.of(pattern, false);
        ResultSink nowhere = new ResultSink() {
            @Override
            public void match(Moment at) {}

            @Override
            public void forecast(Moment at, Forecast forecast) {}
        };
        SilenceSchedule silence = silence(pattern, pattern.definition().forecast(), matchers, true);
        return new Engine(
                pattern,
                terms,
                List.of(),
                new EngineStepper(matchers, null, observer, silence, new Emitter(Emit.ALL, 1, nowhere)),
                null);
    }

    private static Engine forecasting(
            Forecaster forecaster, Emit emit, List<Text> copied, ResultSink sink, boolean thinned) {
        CompiledPattern pattern = forecaster.pattern();
        if (forecaster instanceof TableForecaster table) {
            return new Engine(
                    pattern, pattern.featureTerms(), copied, stepper(table, new TableScorer(table), emit, sink), null);
        }
        ForecastSettings settings = forecaster.model().pattern().forecast();
        Matchers matchers = Matchers.of(pattern, sink.wantsEvents());
        BoostedScorer scorer = new BoostedScorer((BoostedForecaster) forecaster, matchers.main(), sink);
        EngineStepper stepper = new EngineStepper(
                matchers,
                scorer,
                scorer,
                silence(pattern, settings, matchers, thinned),
                new Emitter(emit, settings.threshold(), sink));
        return new Engine(pattern, pattern.featureTerms(), copied, stepper, null);
    }

    private static SilenceSchedule silence(
            CompiledPattern pattern, ForecastSettings settings, Matchers matchers, boolean thinned) {
        return new SilenceSchedule(
                settings.everyNanos(),
                thinned,
                Episodes.cellsFor(pattern) + matchers.main().cells());
    }

    /** As {@link #forecasting(Forecaster, Emit, List, ResultSink)}, and the model goes on learning. */
    public static Engine adapting(
            TableForecaster trained, AdaptationSettings how, Emit emit, List<Text> copied, ResultSink sink) {
        TableScorer model = new TableScorer(trained);
        EngineStepper stepper = stepper(trained, model, emit, sink);
        return new Engine(
                trained.pattern(),
                trained.pattern().featureTerms(),
                copied,
                stepper,
                new AdaptiveStepper(new Adaptation(trained, how), stepper, model));
    }

    /** Equal for two runs of which one can go on with the other's episodes. */
    public static long fingerprint(CompiledPattern pattern, boolean keepsEvents) {
        return keepsEvents
                ? new Fingerprint(pattern.fingerprint()).with("events").value()
                : pattern.fingerprint();
    }

    /** The columns that batches must have. */
    public Schema schema() {
        return pipeline.schema();
    }

    @Override
    public void accept(EventBatch batch) {
        pipeline.accept(batch);
        KeyMonitor monitor = monitor();
        if (monitor != null) {
            monitor.sweep(time());
        }
    }

    /** For an engine that forecasts, before any event or episode. */
    public void setMonitor(KeyMonitor monitor) {
        stepper.emitter().setMonitor(monitor);
    }

    public @Nullable KeyMonitor monitor() {
        return stepper.emitter().monitor();
    }

    /** The keys most at risk, the highest first; none without a monitor. */
    public List<String> riskiest(int most) {
        KeyMonitor monitor = monitor();
        return monitor == null
                ? List.of()
                : Arrays.stream(monitor.riskiest(most))
                        .mapToObj(pipeline.episodes()::key)
                        .toList();
    }

    /** See {@link KeyMonitor#restore}. */
    public void restoreMonitor(byte[] piece, boolean withScore) {
        KeyMonitor monitor = monitor();
        if (monitor != null) {
            monitor.restore(piece, pipeline.episodes()::find, withScore);
        }
    }

    /** Whether the last forecast that was made for the key's episode was positive. */
    public boolean isAlerting(String key) {
        int slot = pipeline.episodes().find(key);
        return slot != Episodes.NONE && stepper.emitter().isPositive(slot);
    }

    /**
     * For an episode that comes from an engine whose forecasts nobody heard, in place of the one that they did hear. Its next
     * forecast follows on what was heard, and a rollback finds what that engine's model remembered.
     */
    public void succeed(Engine heard, String key) {
        int slot = pipeline.episodes().find(key);
        int heardSlot = heard.pipeline.episodes().find(key);
        if (slot != Episodes.NONE) {
            stepper.emitter().setPositive(slot, heard.isAlerting(key));
        }
        if (slot != Episodes.NONE && heardSlot != Episodes.NONE) {
            format.change().keepForRollback(slot, heard.format.change().remembered(heardSlot));
        }
    }

    @Override
    public void acceptAhead(EventBatch single) {
        pipeline.acceptAhead(single);
    }

    @Override
    public void startOver() {
        pipeline.startOver();
        stepper.emitter().forgetKeys();
    }

    @Override
    public void advanceTo(long time) {
        pipeline.advanceTo(time);
    }

    @Override
    public long shortestSpan() {
        return shortestSpan;
    }

    @Override
    public void setTimeBack(long time) {
        pipeline.setTimeBack(time);
    }

    @Override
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

    public boolean isOpen(String key) {
        return pipeline.episodes().find(key) != Episodes.NONE;
    }

    /** What the characters of all live keys take in the heap. */
    public long keyBytes() {
        return pipeline.episodes().keyBytes();
    }

    /** How many episodes have a gap or deadline before this time, counting no further than {@code most}. */
    public int endingBefore(long time, int most) {
        return pipeline.episodes().endingBefore(time, most);
    }

    /** The latest event time so far; {@code Long.MIN_VALUE} before the first event. */
    public long time() {
        return pipeline.now();
    }

    /** The keys that have an open episode. The engine must not be changed until the stream is used up. */
    public Stream<String> keys() {
        return pipeline.episodes().slots().mapToObj(pipeline.episodes()::key);
    }

    /** When a key's episode may next end or have a result if no event comes; {@code Long.MAX_VALUE} for never. */
    public long dueAt(String key) {
        int slot = pipeline.episodes().find(key);
        return slot == Episodes.NONE
                ? Long.MAX_VALUE
                : Math.min(
                        pipeline.episodes().dueAt(slot),
                        pipeline.episodes().wakes().time(slot));
    }

    /** Null if the key has no open episode. */
    public @Nullable KeyView peek(String key) {
        Episodes episodes = pipeline.episodes();
        int slot = episodes.find(key);
        if (slot == Episodes.NONE) {
            return null;
        }
        Scorer scorer = stepper.scorer();
        KeyMonitor monitor = monitor();
        return new KeyView(
                episodes.index(slot),
                episodes.latest(slot),
                episodes.dueAt(slot),
                stepper.matcher().state(episodes, slot),
                stepper.matcher().distance(episodes, slot, time()),
                scorer == null ? null : scorer.latest(stepper.latest(pipeline, slot)),
                scorer == null ? new int[0] : scorer.context(episodes, slot).symbols(),
                monitor == null ? List.of() : monitor.latest(slot),
                stepper.emitter().isPositive(slot));
    }

    /** The key's open episode, in a versioned form that any model of the same pattern can go on with; else null. */
    public byte @Nullable [] save(String key) {
        int slot = pipeline.episodes().find(key);
        return slot == Episodes.NONE ? null : format.write(slot);
    }

    /**
     * Goes on with a saved episode. Its partial matches are kept; {@link ModelChange} says what a new model keeps besides. The
     * stream's time is not part of it.
     *
     * @return false, with nothing changed, if it belongs to a run of another {@link #fingerprint}
     * @throws IllegalArgumentException if the bytes are damaged, or from a later release
     */
    public boolean restore(String key, byte[] episode) {
        return format.read(key, episode, () -> Double.NaN);
    }

    /** Goes on from another engine's time, with all of its episodes if its pattern is the same. Gives how many. */
    public int takeOver(Engine old) {
        advanceTo(old.time());
        old.keys().forEach(key -> takeOver(old, key));
        return liveKeys();
    }

    /** Makes a key's episode that of another engine of the same pattern; if that has none, neither has this. */
    public void takeOver(Engine old, String key) {
        byte[] episode = old.save(key);
        if (episode == null) {
            forget(key);
        } else {
            format.read(key, episode, () -> old.probability(key));
        }
    }

    /** About how many keys it has taken over for which some features of its model have no history. */
    public long keysWithoutHistory() {
        return Math.min(liveKeys(), format.change().withoutHistory());
    }

    /** Drops a key's episode, if it has one, without ending it. */
    public void forget(String key) {
        int slot = pipeline.episodes().find(key);
        if (slot != Episodes.NONE) {
            stepper.emitter().forget(slot);
            pipeline.episodes().forget(slot);
        }
    }

    /** See {@link Pipeline#resumeAt}. */
    public void resumeAt(long time) {
        pipeline.resumeAt(time);
    }

    /** Null where episodes can only be copied all at once. */
    public @Nullable EpisodeScan scan() {
        return scannable ? new EpisodeScan(pipeline.episodes()) : null;
    }

    /** The keys whose latest forecast was positive. */
    public Stream<String> keysAtRisk() {
        return pipeline.episodes().slots().filter(stepper.emitter()::isPositive).mapToObj(pipeline.episodes()::key);
    }

    /** That of a key's latest forecast; NaN where there is none. */
    public double probability(String key) {
        int slot = pipeline.episodes().find(key);
        Scorer scorer = stepper.scorer();
        return scorer == null || slot == Episodes.NONE
                ? Double.NaN
                : scorer.probability(stepper.latest(pipeline, slot));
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

    private static EngineStepper stepper(TableForecaster forecaster, TableScorer model, Emit emit, ResultSink sink) {
        double threshold = forecaster.model().pattern().forecast().threshold();
        return new EngineStepper(
                Matchers.beside(model.matcher(), forecaster.pattern(), sink.wantsEvents()),
                model,
                null,
                NO_SILENCE,
                new Emitter(emit, threshold, sink));
    }
}
