package dev.cef.cli.program;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.cli.console.Console;
import dev.cef.domain.fault.Words;
import java.util.Locale;

/** The closing lines that commands of several programs share. */
public final class Summaries {
    private Summaries() {}

    public static void records(Console console, EventFiles events, RecordWriter writer, boolean forecasts) {
        events.summary().lines().forEach(console::note);
        String found = Words.count(writer.matches(), "match");
        console.note(
                forecasts
                        ? found + ", " + Words.count(writer.forecasts(), "forecast") + " written, "
                                + String.format(Locale.ROOT, "%,d", writer.alerts()) + " of them positive"
                        : found);
    }
}
