package dev.cef.benchmarks;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.learning.adapt.AdaptationSettings;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Background;
import dev.cef.domain.port.Emit;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** CEF's engine, from keys and values in arrays to a sink that reads every result. */
final class InMemory implements Work {
    private static final long PAUSE = Duration.ofDays(1).toNanos();

    private final Function<Tally, Engine> engines;
    private final Table events;
    private final String expected;
    private final long forecasts;
    private final Tally tally = new Tally();
    private final EventBatch batch;
    private Engine engine;
    private long shift;

    private InMemory(Function<Tally, Engine> engines, Table events, String expected, long forecasts) {
        this.engines = engines;
        this.events = events;
        this.expected = expected;
        this.forecasts = forecasts;
        engine = engines.apply(tally);
        batch = new EventBatch(engine.schema());
    }

    static InMemory forecasting(Forecaster forecaster, Table events, String expected) {
        return new InMemory(
                sink -> Engine.forecasting(forecaster, Emit.ALL, List.of(), sink), events, expected, events.size());
    }

    static InMemory forecasting(Forecaster forecaster, Payments payments) {
        return forecasting(forecaster, payments.table(), payments.matches());
    }

    /** Rebuilding is done on the measured thread, so all of its cost counts. */
    static InMemory adapting(Forecaster forecaster, Payments payments) {
        AdaptationSettings how =
                new AdaptationSettings(AdaptationSettings.STANDARD_HALF_LIFE, Limits.STANDARD, Background.NONE);
        return new InMemory(
                sink -> Engine.adapting(forecaster, how, Emit.ALL, List.of(), sink),
                payments.table(),
                payments.matches(),
                payments.table().size());
    }

    static InMemory detecting(CompiledPattern pattern, Payments payments) {
        return new InMemory(
                sink -> Engine.detecting(pattern, List.of(), sink), payments.table(), payments.matches(), 0);
    }

    @Override
    public void check() {
        lap();
        tally.endCheck().mustBe(expected);
        tally.mustHaveForecasts(forecasts);
    }

    @Override
    public long lap() {
        long last = events.times()[events.size() - 1];
        long span = last - events.times()[0] + PAUSE;
        // Time cannot run on for ever, so now and then the stream starts afresh.
        if (last + shift > Long.MAX_VALUE - span) {
            engine = engines.apply(tally);
            shift = 0;
        }
        events.feed(engine.schema(), batch, engine, shift);
        shift += span;
        return events.size();
    }
}
