package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.Rows;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Limits;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens a file as JSON or as delimited text, by what it holds. Columns and delimiter are for delimited text alone. */
public final class Formats {
    private Formats() {}

    /** With no columns, the file has a header; with no delimiter, it is found. A space stands for any run of them. */
    public static Rows open(
            TextFile file, List<Input> fields, List<String> columns, @Nullable Byte delimiter, Limits limits) {
        TextInput feed = new TextInput(file);
        try {
            return isJson(file, feed, limits)
                    ? JsonRows.open(file, feed, fields, limits)
                    : DelimitedRows.open(file, feed, fields, columns, delimiter, limits);
        } catch (RuntimeException e) {
            feed.close();
            throw e;
        }
    }

    /** The names of the fields, from the start of a file that can be read again. The header is the row that names the known ones. */
    public static List<String> names(
            TextFile file, List<Input> known, List<String> columns, @Nullable Byte delimiter, Limits limits) {
        try (TextInput feed = new TextInput(file)) {
            if (isJson(file, feed, limits)) {
                return JsonRows.names(file, feed, limits);
            }
            return columns.isEmpty()
                    ? new LayoutSearch(
                                    file.name(),
                                    () -> new Tokenizer(feed.ahead(), file.name(), limits),
                                    known,
                                    delimiter)
                            .withHeader()
                            .header()
                            .names()
                    : columns;
        }
    }

    private static boolean isJson(TextFile file, TextInput feed, Limits limits) {
        while (true) {
            try (JsonSplitter start = new JsonSplitter(feed.arrived(), file.name(), limits)) {
                if (start.startsAsJson()) {
                    return true;
                } else if (!start.metEnd() || !feed.awaitMore()) {
                    // JSON Lines without events are an empty file, of which only the name can tell.
                    return start.isSpent() && file.name().matches("(?i).*\\.(jsonl|ndjson)(\\.gz)?");
                }
            }
        }
    }
}
