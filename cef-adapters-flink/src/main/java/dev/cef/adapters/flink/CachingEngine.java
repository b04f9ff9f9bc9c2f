package dev.cef.adapters.flink;

import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.forecast.ForecastCache;
import dev.cef.domain.port.MatchDetails;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One subtask's engine, as a write-back cache of the keyed state. A key's episode is loaded at its first event or timer
 * and stays until {@link #writeBack}, so a busy key costs one read and one write for each checkpoint.
 */
final class CachingEngine implements ResultSink {
    /** Bounds the heap, and the pause at a checkpoint. */
    private static final int MOST_KEYS = 1 << 16;

    private final OutputOptions options;
    private final String name;
    private final KeyStore store;
    private final Consumer<Result> results;
    private final Engine engine;
    private final EventBatcher batcher;

    /** The keys whose current episode is in the engine; what the store has of them is out of date. */
    private final Set<String> cached = new HashSet<>();

    private final ForecastCache<Forecast> brief = new ForecastCache<>(CachingEngine::withoutDistribution);

    CachingEngine(
            RunPlan loaded,
            OutputOptions options,
            KeyStore store,
            Consumer<Result> results,
            Consumer<Event> late,
            Consumer<String> overLimit) {
        this.options = options;
        this.store = store;
        this.results = results;
        name = loaded.pattern().definition().name();
        engine = loaded.start(options.emit(), options.copiedFields(), this);
        batcher = new EventBatcher(engine.schema(), engine::accept, late, overLimit);
    }

    /** Its results come at the next {@link #flush} at the latest. */
    void accept(Event event) throws IOException {
        if (!cached.contains(event.key())) {
            if (isFull()) {
                writeBack();
            }
            cache(event.key());
        }
        batcher.add(event);
    }

    void cache(String key) throws IOException {
        if (cached.add(key)) {
            store.load(key, engine);
        }
    }

    boolean isFull() {
        return cached.size() >= MOST_KEYS;
    }

    void flush() {
        batcher.flush();
    }

    long time() {
        return engine.time();
    }

    void advanceTo(long time) {
        flush();
        engine.advanceTo(time);
    }

    /** Leaves every episode in the store, and none in the engine. */
    void writeBack() throws IOException {
        long time = engine.time();
        advanceTo(time);
        for (String key : cached) {
            store.save(key, engine);
        }
        cached.clear();
        time = engine.time();
        engine.startOver();
        engine.advanceTo(time);
    }

    void endEpisodes() throws Exception {
        writeBack();
        store.forEachEpisode(key -> {
            store.load(key, engine);
            engine.endEpisode(key);
            store.save(key, engine);
        });
    }

    @Override
    public void match(Moment at) {
        results.accept(result(at, null));
    }

    @Override
    public void forecast(Moment at, Forecast forecast) {
        results.accept(result(at, options.distribution() ? forecast : brief.get(forecast)));
    }

    @Override
    public boolean wantsReasons() {
        return options.why();
    }

    @Override
    public boolean wantsEvents() {
        return options.events();
    }

    private Result result(Moment at, @Nullable Forecast forecast) {
        List<@Nullable String> fields = List.of();
        if (!options.copied().isEmpty()) {
            @Nullable String[] values = new String[options.copied().size()];
            Arrays.setAll(values, at::copied);
            fields = Collections.unmodifiableList(Arrays.asList(values));
        }
        MatchDetails details = forecast == null ? at.details() : MatchDetails.NONE;
        List<Result.UsedEvent> events = details.events().isEmpty()
                ? List.of()
                : details.events().stream()
                        .map(event -> new Result.UsedEvent(event.name(), event.index(), event.time(), event.fields()))
                        .toList();
        return new Result(name, at.key(), at.time(), at.index(), fields, forecast, details.measures(), events);
    }

    private static Forecast withoutDistribution(Forecast full) {
        return new Forecast(
                        full.id(),
                        new double[0],
                        full.within(),
                        full.probability(),
                        full.positive(),
                        full.likeliest(),
                        full.interval(),
                        full.cellSeconds())
                .with(full.silentSeconds(), full.why());
    }
}
