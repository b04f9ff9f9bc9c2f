package dev.cef.cli.option;

import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.cli.console.Console;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.SettingValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that writes records. */
public final class RecordOptions {
    @Option(
            names = "--format",
            completionCandidates = Choices.Formats.class,
            paramLabel = "FORMAT",
            description = "jsonl, csv or table. Default: a table on a terminal, else jsonl.")
    private @Nullable String format;

    @Option(names = "--with", split = ",", paramLabel = "FIELD", description = "Fields to copy into each record.")
    private List<String> with = new ArrayList<>();

    public RecordFormat format(Console console) {
        return format(format, console);
    }

    /** The value of a {@code --format} flag, or the default where there is none. */
    public static RecordFormat format(@Nullable String written, Console console) {
        if (written == null) {
            return console.outIsTerminal() ? RecordFormat.TABLE : RecordFormat.JSONL;
        }
        return SettingValues.choice(Text.of(written, "--format"), "format", RecordFormat.class);
    }

    public List<Text> copied() {
        return copied(with);
    }

    /** The fields of a {@code --with} flag, each once. */
    public static List<Text> copied(List<String> with) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        return with.stream()
                .map(String::strip)
                .filter(seen::add)
                .map(name -> Text.of(name, "--with"))
                .toList();
    }
}
