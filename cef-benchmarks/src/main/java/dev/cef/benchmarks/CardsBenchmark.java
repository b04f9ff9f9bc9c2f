package dev.cef.benchmarks;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.model.Forecaster;
import dev.cef.domain.model.Model;
import dev.cef.domain.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import dev.cef.domain.training.Corpus;
import dev.cef.domain.training.Trainer;
import dev.cef.server.wiring.Workbench;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Forecasting {@code rising-amounts.yaml} at order 7 in memory, beside a loop that only detects. */
@State(Scope.Thread)
@OperationsPerInvocation(CardsBenchmark.EVENTS)
public class CardsBenchmark implements ResultSink {
    static final int EVENTS = 1_000_000;

    private final Payments payments;
    private final Forecaster forecaster;
    private final EventBatch batch;
    private final HandLoop loop = new HandLoop();
    private final long span;
    private Engine engine;
    private long shift;
    private long matches;
    private double probabilities;

    public CardsBenchmark() {
        Workbench workbench = Workbench.create(Limits.STANDARD);
        CompiledPattern pattern = workbench.pattern(
                Path.of("examples/rising-amounts.yaml"),
                definition -> definition.withSettings(
                        definition.forecast(), definition.model().with("order", "7")));
        Model model = new Trainer(
                        Corpus.record(pattern, List.of(Payments.generate(workbench, 1, 750_000, 100)), Limits.STANDARD),
                        Limits.STANDARD)
                .train();
        forecaster = Forecaster.of(model, pattern, "model", Limits.STANDARD);
        payments = Payments.generate(workbench, 2, EVENTS, 100);
        span = payments.times()[EVENTS - 1] - payments.times()[0];
        engine = Engine.forecasting(forecaster, Emit.ALL, List.of(), this);
        batch = new EventBatch(engine.schema());
        checkSameMatches();
    }

    @Benchmark
    public long handLoop() {
        loop.run(payments, row -> matches++);
        return matches;
    }

    @Benchmark
    public double cef() {
        // Time cannot run on for ever, so now and then the stream starts afresh.
        if (payments.times()[EVENTS - 1] + shift > Long.MAX_VALUE - span) {
            engine = Engine.forecasting(forecaster, Emit.ALL, List.of(), this);
            shift = 0;
        }
        payments.feed(batch, engine, shift);
        shift += span;
        return probabilities + matches;
    }

    @Override
    public void match(Moment at) {
        matches++;
    }

    @Override
    public void forecast(Moment at, Forecast forecast) {
        probabilities += forecast.probability();
    }

    private void checkSameMatches() {
        List<String> expected = new ArrayList<>();
        new HandLoop().run(payments, row -> expected.add(payments.cards()[row] + " " + payments.times()[row]));
        List<String> found = new ArrayList<>();
        payments.feed(
                batch,
                Engine.forecasting(forecaster, Emit.ALERTS, List.of(), new ResultSink() {
                    @Override
                    public void match(Moment at) {
                        found.add(at.key() + " " + at.time());
                    }

                    @Override
                    public void forecast(Moment at, Forecast forecast) {
                        // Only matches are compared.
                    }
                }),
                0);
        if (expected.isEmpty() || !found.equals(expected)) {
            throw new IllegalStateException(
                    "CEF found " + found.size() + " matches, and the loop " + expected.size() + " or others");
        }
    }
}
