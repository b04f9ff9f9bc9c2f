package dev.cef.cli.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.application.Resources;
import dev.cef.application.RunPlan;
import dev.cef.application.group.EngineGroup;
import dev.cef.application.group.KeyShards;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.ThrottleOption;
import dev.cef.cli.program.Summaries;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.learning.adapt.AdaptationStatus;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.ResultSink;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/** Drives one plan, or several, over event files into records, and closes with a summary. */
final class RecordRun {
    private RecordRun() {}

    static void run(
            Console console,
            EventFiles events,
            RecordWriter writer,
            List<RunPlan> plans,
            Emit emit,
            List<Text> copied,
            ThrottleOption throttle) {
        IntFunction<ResultSink> sinks = plan -> throttle.before(writer.sink(plan), emit, plans.get(plan));
        List<Engine> engines = List.of();
        if (plans.size() == 1 && events.areSteady() && KeyShards.serves(plans.get(0), emit, Resources.CORES)) {
            KeyShards shards = new KeyShards(plans.get(0), emit, copied, sinks.apply(0), Resources.CORES);
            read(events, shards.schema(), shards, shards::finish, writer);
        } else if (plans.size() == 1) {
            Engine engine = plans.get(0).start(emit, copied, sinks.apply(0));
            engines = List.of(engine);
            read(events, engine.schema(), engine, () -> {}, writer);
        } else {
            EngineGroup group = new EngineGroup(plans, emit, copied, sinks);
            engines = group.engines();
            read(events, group.schema(), group, () -> {}, writer);
        }
        Summaries.records(console, events, writer, plans.stream().anyMatch(RunPlan::forecasts));
        for (Engine engine : engines) {
            Adaptation adaptation = engine.adaptation();
            if (adaptation != null) {
                summarise(console, adaptation.status());
            }
        }
    }

    /** {@code catchUp} has the consumer pass on the results that it still holds. */
    private static void read(
            EventFiles events, Schema schema, EventConsumer consumer, Runnable catchUp, RecordWriter writer) {
        try {
            try {
                events.read(schema, consumer, writer::flush);
            } catch (InputException | PluginException e) {
                catchUp.run();
                throw e;
            }
            catchUp.run();
        } catch (InputException | PluginException e) {
            // What was found before the fault is right, and is not held back.
            writer.finish();
            throw e;
        }
        writer.finish();
    }

    private static void summarise(Console console, AdaptationStatus status) {
        console.note("adapted: " + Words.count(status.takeovers(), "takeover") + " by a rebuilt model; "
                + (status.scored() == 0
                        ? "no live score yet"
                        : String.format(
                                Locale.ROOT,
                                "live Brier score %.4f, calibration error %.4f, from %s",
                                status.brier(),
                                status.ece(),
                                Words.count(status.scored(), "sampled forecast"))));
        if (status.drifts() > 0) {
            console.warn(String.format(
                    Locale.ROOT,
                    "drift: the stream stopped fitting the model %s, last found after %,d steps; %s",
                    Words.count(status.drifts(), "time"),
                    status.driftStep(),
                    status.drifting() ? "the model is still catching up" : "the model has been rebuilt since"));
        }
    }
}
