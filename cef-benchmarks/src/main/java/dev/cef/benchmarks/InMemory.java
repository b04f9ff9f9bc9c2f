package dev.cef.benchmarks;

import dev.cef.application.LoadedModel;
import dev.cef.application.RunPlan;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.Source;
import dev.cef.domain.learning.adapt.AdaptationSettings;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Attachments;
import dev.cef.domain.port.Background;
import dev.cef.domain.port.Emit;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** CEF's engine, from keys and values in arrays to a sink that reads every result. */
final class InMemory implements Work {
    private static final long PAUSE = Duration.ofDays(1).toNanos();

    private final RunPlan plan;
    private final Table events;
    private final String expected;
    private final Tally tally = new Tally();
    private final EventBatch batch;
    private Engine engine;
    private long shift;

    private InMemory(RunPlan plan, Table events, String expected) {
        this.plan = plan;
        this.events = events;
        this.expected = expected;
        engine = plan.start(Emit.ALL, List.of(), tally);
        batch = new EventBatch(engine.schema());
    }

    static InMemory forecasting(LoadedModel model, Table events, String expected) {
        return new InMemory(RunPlan.forecasting(model), events, expected);
    }

    static InMemory forecasting(LoadedModel model, Payments payments) {
        return forecasting(model, payments.table(), payments.matches());
    }

    /** Rebuilding is done on the measured thread, so all of its cost counts. */
    static InMemory adapting(LoadedModel model, Payments payments) {
        RunPlan plan = RunPlan.adapting(model, AdaptationSettings.STANDARD_HALF_LIFE, Background.NONE);
        return new InMemory(plan, payments.table(), payments.matches());
    }

    static InMemory detecting(String pattern, Table events, String expected) {
        return new InMemory(
                RunPlan.detecting(
                        Models.FILES.loader().compile(new Source("pattern", pattern), Attachments.of(Map.of()))),
                events,
                expected);
    }

    static InMemory detecting(CompiledPattern pattern, Payments payments) {
        return new InMemory(RunPlan.detecting(pattern), payments.table(), payments.matches());
    }

    @Override
    public void check() {
        lap();
        tally.endCheck().mustBe(expected);
        tally.mustHaveForecasts(plan.forecasts() ? events.size() : 0);
    }

    @Override
    public long lap() {
        long last = events.times()[events.size() - 1];
        long span = last - events.times()[0] + PAUSE;
        // Time cannot run on for ever, so now and then the stream starts afresh.
        if (last + shift > Long.MAX_VALUE - span) {
            engine = plan.start(Emit.ALL, List.of(), tally);
            shift = 0;
        }
        events.feed(engine.schema(), batch, engine, shift);
        shift += span;
        return events.size();
    }
}
