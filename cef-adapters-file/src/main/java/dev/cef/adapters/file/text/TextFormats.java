package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.Rows;
import dev.cef.domain.event.Input;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.plugin.Offer;
import dev.cef.spi.Decoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens a text file by a plugin's decoder, or as a log, XES, JSON or delimited text, by what it holds. */
public final class TextFormats {
    /** So much of a file's start is looked at for its format. */
    private static final int START_BYTES = 1 << 14;

    private TextFormats() {}

    public static Rows open(TextFile file, List<Input> fields, Dialect dialect) {
        TextInput feed = new TextInput(file);
        try {
            Function<TextInput, Records> format = recordFormat(file, feed, fields, dialect);
            if (format != null) {
                return RecordRows.open(file, feed, format, fields);
            } else if (!isJson(file, feed, dialect.limits())) {
                return DelimitedRows.open(file, feed, fields, dialect.columns(), dialect.delimiter(), dialect.limits());
            }
            TextFile unwrapped = unwrapped(file, feed, fields);
            if (unwrapped == null) {
                return JsonRows.open(file, feed, fields, dialect.limits());
            }
            feed.close();
            return open(unwrapped, fields, dialect);
        } catch (RuntimeException e) {
            feed.close();
            throw e;
        }
    }

    /** The names of the fields, from the start of a file. The header is the row that names the known ones. */
    public static List<String> names(TextFile file, List<Input> known, Dialect dialect) {
        Limits limits = dialect.limits();
        try (TextInput feed = new TextInput(file)) {
            Function<TextInput, Records> format = recordFormat(file, feed, known, dialect);
            if (format != null) {
                return RecordRows.names(format.apply(feed));
            } else if (isJson(file, feed, limits)) {
                TextFile unwrapped = unwrapped(file, feed, known);
                return unwrapped == null ? JsonRows.names(file, feed, limits) : names(unwrapped, known, dialect);
            }
            return dialect.columns().isEmpty()
                    ? new LayoutSearch(
                                    file.name(),
                                    () -> new Tokenizer(feed.ahead(), file.name(), limits),
                                    known,
                                    dialect.delimiter())
                            .withHeader()
                            .header()
                            .names()
                    : dialect.columns();
        }
    }

    private static @Nullable TextFile unwrapped(TextFile file, TextInput feed, List<Input> fields) {
        JsonWrapper.Span span =
                file.canBeReadAgain() && file.span() == null ? JsonWrapper.find(file, feed, fields) : null;
        return span == null ? null : file.only(span);
    }

    /** Null for JSON and delimited text, which load none of these formats' classes. */
    private static @Nullable Function<TextInput, Records> recordFormat(
            TextFile file, TextInput feed, List<Input> fields, Dialect dialect) {
        String given = dialect.lines();
        if (given != null) {
            return in -> new LogLines(file, in, given, dialect);
        } else if (!dialect.columns().isEmpty() || dialect.delimiter() != null) {
            return null;
        }
        String start = start(feed);
        Offer<Decoder> decoder = DecodedLines.choose(file, start, fields, dialect.decoders());
        if (decoder != null) {
            return in -> new DecodedLines(file, in, decoder);
        } else if (start.startsWith("<") && start.matches("(?s).*<log[\\s>].*")) {
            return in -> new XesEvents(file, in, start);
        }
        String first = start.lines().findFirst().orElse("");
        // Every known log has a time of day and spaces in its first line.
        String known = !first.startsWith("{") && first.contains(" ") && first.indexOf(':') != first.lastIndexOf(':')
                ? LogLines.formatOf(first)
                : null;
        return known == null ? null : in -> new LogLines(file, in, known, dialect);
    }

    /** Of a live stream, what has come with its first line. */
    private static String start(TextInput feed) {
        while (true) {
            byte[] bytes = new byte[START_BYTES];
            int length = 0;
            try (ByteSource source = feed.arrived()) {
                int count = 0;
                while (count >= 0 && length < bytes.length) {
                    count = source.read(bytes, length, bytes.length - length);
                    length += Math.max(0, count);
                }
            }
            String start = new String(bytes, 0, length, StandardCharsets.UTF_8).stripLeading();
            boolean settled = start.startsWith("{")
                    || start.startsWith("[")
                    || start.contains("\n")
                    || start.contains("\r")
                    || length == bytes.length;
            if (settled || !feed.awaitMore()) {
                return start;
            }
        }
    }

    private static boolean isJson(TextFile file, TextInput feed, Limits limits) {
        while (true) {
            try (JsonSplitter start = new JsonSplitter(feed.arrived(), file.name(), limits)) {
                if (start.startsAsJson()) {
                    return true;
                } else if (!start.metEnd() || !feed.awaitMore()) {
                    // JSON Lines without events are an empty file, of which only the name can tell.
                    return start.isSpent() && file.name().matches("(?i).*\\.(jsonl|ndjson)(\\.(gz|zst|bz2|xz))?");
                }
            }
        }
    }
}
