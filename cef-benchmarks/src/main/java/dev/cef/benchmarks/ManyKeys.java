package dev.cef.benchmarks;

import dev.cef.application.LoadedModel;
import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.port.Emit;
import java.util.List;
import java.util.Map;

/** Ten million cards pay once each. Only the engine keeps their ids, so the text counts as its memory. */
final class ManyKeys {
    private static final int KEYS = 10_000_000;

    private double longest;
    private double longestOwn;

    private ManyKeys() {}

    static Figures measure() {
        LoadedModel model = Models.cards(7);
        InMemory.forecasting(model, Payments.present()).check();
        ManyKeys keys = new ManyKeys();
        double bytes = Heap.retainedBy(() -> keys.fill(model));
        return new Figures(Map.of("bytes", bytes / KEYS, "pause", keys.longest, "ownPause", keys.longestOwn));
    }

    private Engine fill(LoadedModel model) {
        Engine engine = RunPlan.forecasting(model).start(Emit.ALL, List.of(), new Tally());
        EventBatch batch = new EventBatch(engine.schema());
        for (int from = 0; from < KEYS; from += EventBatch.CAPACITY) {
            // The ids are made on the clock, since that is where a collection is likely to start.
            long collected = Heap.collectingMillis();
            long start = System.nanoTime();
            batch.setSize(Math.min(EventBatch.CAPACITY, KEYS - from));
            for (int row = 0; row < batch.size(); row++) {
                batch.keys()[row] = "card-" + (from + row);
                batch.times()[row] = (long) from + row;
                batch.numbers(0)[row] = row;
            }
            engine.accept(batch);
            double millis = (System.nanoTime() - start) / 1e6;
            longest = Math.max(longest, millis);
            longestOwn = Math.max(longestOwn, millis - (double) (Heap.collectingMillis() - collected));
        }
        if (engine.liveKeys() != KEYS) {
            throw new IllegalStateException(engine.liveKeys() + " keys are live, of " + KEYS);
        }
        return engine;
    }
}
