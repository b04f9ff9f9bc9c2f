package dev.cef.server.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import dev.cef.server.console.Console;
import dev.cef.server.console.Counts;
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
        summarise(console, events, writer, forecasts);
    }

    static void summarise(Console console, EventFiles events, RecordWriter writer, boolean forecasts) {
        events.summary().lines().forEach(console::note);
        String found = Counts.of(writer.matches(), "match");
        console.note(
                forecasts
                        ? found + ", " + Counts.of(writer.forecasts(), "forecast") + " written, "
                                + String.format(Locale.ROOT, "%,d", writer.alerts()) + " of them positive"
                        : found);
    }
}
