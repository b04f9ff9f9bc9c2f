package dev.cef.cli.program;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.cli.console.Console;
import dev.cef.domain.fault.Words;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** The lines on progress and results that several commands share. */
public final class Summaries {
    private Summaries() {}

    /** The same in every locale. */
    public static String percent(double share) {
        return String.format(Locale.ROOT, "%.0f%%", 100 * share);
    }

    /** Shows what share of an evaluation is done. */
    public static DoubleConsumer scoring(Console console) {
        return done -> console.progress(() -> "training and scoring: " + percent(done));
    }

    /** How many rows were read and rejected. It says nothing if none were read, as after an early failure. */
    public static void rowsIfAny(Console console, EventFiles events) {
        if (events.summary().rows() > 0) {
            events.summary().lines().forEach(console::note);
        }
    }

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
