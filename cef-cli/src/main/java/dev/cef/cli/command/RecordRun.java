package dev.cef.cli.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.cli.console.Console;
import dev.cef.cli.program.Summaries;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.learning.adapt.AdaptationStatus;
import java.util.Locale;

/** Drives an engine over event files into records, and closes with a summary. */
final class RecordRun {
    private RecordRun() {}

    static void run(Console console, EventFiles events, RecordWriter writer, Engine engine, boolean forecasts) {
        try {
            events.read(engine.schema(), engine, writer::flush);
        } catch (InputException | PluginException e) {
            // What was found before the fault is right, and is not held back.
            writer.flush();
            throw e;
        }
        writer.flush();
        Summaries.records(console, events, writer, forecasts);
        Adaptation adaptation = engine.adaptation();
        if (adaptation != null) {
            summarise(console, adaptation.status());
        }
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
