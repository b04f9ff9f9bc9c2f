package dev.cef.cli.option;

import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.cli.console.Console;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.SettingValues;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that says how records are laid out. */
public final class FormatOption {
    @Option(
            names = "--format",
            completionCandidates = Choices.Formats.class,
            paramLabel = "FORMAT",
            description = "jsonl, csv, table or parquet. Default: a table on a terminal, else jsonl.")
    private @Nullable String format;

    public RecordFormat format(Console console) {
        if (format == null) {
            return console.outIsTerminal() ? RecordFormat.TABLE : RecordFormat.JSONL;
        }
        RecordFormat chosen = SettingValues.choice(Text.of(format, "--format"), "format", RecordFormat.class);
        if (chosen == RecordFormat.PARQUET && console.outIsTerminal()) {
            throw new InputException(
                    "--format parquet: this is no text for a terminal; send it to a file, as with > records.parquet");
        }
        return chosen;
    }

    /** For a command that writes no records of a run. */
    public RecordFormat textFormat(Console console) {
        if ("parquet".equalsIgnoreCase(format)) {
            throw new InputException(
                    "--format parquet: it is for matches and forecasts; give jsonl, csv or table here");
        }
        return format(console);
    }
}
