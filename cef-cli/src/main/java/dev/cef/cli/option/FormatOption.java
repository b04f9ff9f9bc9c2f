package dev.cef.cli.option;

import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.cli.console.Console;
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
            description = "jsonl, csv or table. Default: a table on a terminal, else jsonl.")
    private @Nullable String format;

    public RecordFormat format(Console console) {
        if (format == null) {
            return console.outIsTerminal() ? RecordFormat.TABLE : RecordFormat.JSONL;
        }
        return SettingValues.choice(Text.of(format, "--format"), "format", RecordFormat.class);
    }
}
