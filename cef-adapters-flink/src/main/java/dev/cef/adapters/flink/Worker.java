package dev.cef.adapters.flink;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.forecast.Forecast;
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
 * and stays until {@link #settle}, so a busy key costs one read and one write for each checkpoint.
 */
final class Worker implements ResultSink {
    /** Bounds the heap, and the pause at a checkpoint. */
    private static final int MOST_KEYS = 1 << 16;

    private final Options options;
    private final String name;
    private final KeyStore store;
    private final Consumer<Result> results;
    private final Engine engine;
    private final Batcher batcher;

    /** The keys for which the engine, not the store, is right. */
    private final Set<String> held = new HashSet<>();

    /** By id, without their distributions. */
    private @Nullable Forecast[] brief = {};

    Worker(Recipe.Loaded loaded, Options options, KeyStore store, Consumer<Result> results, Consumer<Event> late) {
        this.options = options;
        this.store = store;
        this.results = results;
        name = loaded.pattern().definition().name();
        engine = loaded.engine(options.emit(), options.copied(), this);
        batcher = new Batcher(engine.schema(), engine::accept, late);
    }

    /** Its results come at the next {@link #flush} at the latest. */
    void accept(Event event) throws IOException {
        if (!held.contains(event.key())) {
            if (isFull()) {
                settle();
            }
            hold(event.key());
        }
        batcher.add(event);
    }

    void hold(String key) throws IOException {
        if (held.add(key)) {
            store.load(key, engine);
        }
    }

    boolean isFull() {
        return held.size() >= MOST_KEYS;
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
    void settle() throws IOException {
        long time = engine.time();
        advanceTo(time);
        for (String key : held) {
            store.save(key, engine);
        }
        held.clear();
        time = engine.time();
        engine.startOver();
        engine.advanceTo(time);
    }

    void endEpisodes() throws Exception {
        settle();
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
        results.accept(result(at, options.distribution() ? forecast : brief(forecast)));
    }

    private Result result(Moment at, @Nullable Forecast forecast) {
        List<@Nullable String> fields = List.of();
        if (!options.copied().isEmpty()) {
            @Nullable String[] values = new String[options.copied().size()];
            Arrays.setAll(values, at::copied);
            fields = Collections.unmodifiableList(Arrays.asList(values));
        }
        return new Result(name, at.key(), at.time(), at.index(), fields, forecast);
    }

    private Forecast brief(Forecast full) {
        int id = full.id();
        if (id >= brief.length) {
            brief = Arrays.copyOf(brief, 2 * id + 1);
        }
        Forecast known = brief[id];
        if (known == null) {
            known = new Forecast(
                    id,
                    new double[0],
                    full.within(),
                    full.probability(),
                    full.positive(),
                    full.likeliest(),
                    full.interval(),
                    full.cellSeconds());
            brief[id] = known;
        }
        return known;
    }
}
