package dev.cef.adapters.file.events;

import dev.cef.adapters.file.cell.DecimalMark;
import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.cell.TimeFormat;
import dev.cef.adapters.file.text.Dialect;
import dev.cef.domain.event.Schema;
import dev.cef.domain.event.live.LatenessPolicy;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.language.plugin.Offer;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.spi.Decoder;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How event files are read. Immutable; each setting is the flag of the same name. */
public final class ReadOptions {
    /** Everything is found from the files themselves. */
    public static final ReadOptions STANDARD = builder().build();

    final Dialect dialect;
    final @Nullable Charset encoding;
    final @Nullable DecimalMark decimal;
    final TimeFormat timeFormat;
    private final @Nullable ZoneId zone;
    final boolean sorted;
    final boolean strict;
    final @Nullable Path rejects;
    final boolean endEpisodes;
    final Limits limits;
    final LatenessPolicy lateness;
    final InputStream standardInput;
    final ReadListener listener;

    private ReadOptions(Builder builder) {
        dialect = new Dialect(
                builder.columns,
                builder.delimiter,
                builder.lines,
                builder.year,
                builder.sheet,
                builder.decoders,
                builder.limits);
        encoding = builder.encoding;
        decimal = builder.decimal;
        timeFormat = builder.timeFormat;
        zone = builder.zone;
        sorted = builder.sorted;
        strict = builder.strict;
        rejects = builder.rejects;
        endEpisodes = builder.endEpisodes;
        limits = builder.limits;
        lateness = new LatenessPolicy(builder.lateness, builder.maxJump);
        standardInput = builder.standardInput;
        listener = builder.listener;
    }

    /** The one that was given, else the one that a model remembers, else UTC. */
    ZoneId zone(Schema schema) {
        return zone != null ? zone : Objects.requireNonNullElse(schema.zone(), ZoneOffset.UTC);
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Takes values as the user typed them, null for a flag that was not given, and refuses a wrong one by its flag. */
    public static final class Builder {
        private List<String> columns = List.of();
        private @Nullable Byte delimiter;
        private @Nullable String lines;
        private @Nullable Integer year;
        private @Nullable String sheet;
        private List<Offer<Decoder>> decoders = List.of();
        private @Nullable Charset encoding;
        private @Nullable DecimalMark decimal;
        private TimeFormat timeFormat = TimeFormat.AUTOMATIC;
        private @Nullable ZoneId zone;
        private boolean sorted;
        private boolean strict;
        private @Nullable Path rejects;
        private boolean endEpisodes;
        private Limits limits = Limits.STANDARD;
        private long lateness = LatenessPolicy.STANDARD.lateness();
        private long maxJump = LatenessPolicy.STANDARD.maxJump();
        private InputStream standardInput = InputStream.nullInputStream();
        private ReadListener listener = ReadListener.NONE;

        private Builder() {}

        /** The names of the columns of files that have no header. */
        public Builder columns(@Nullable List<String> names) {
            columns = names == null
                    ? List.of()
                    : names.stream().map(String::strip).toList();
            return this;
        }

        /** One character, or comma, semicolon, tab, pipe or space. */
        public Builder delimiter(@Nullable String text) {
            if (text == null) {
                delimiter = null;
                return this;
            }
            String sign = switch (text.toLowerCase(Locale.ROOT)) {
                case "comma" -> ",";
                case "semicolon" -> ";";
                case "tab", "\\t" -> "\t";
                case "pipe" -> "|";
                case "space", "spaces" -> " ";
                default -> text;
            };
            if (sign.length() != 1 || sign.charAt(0) >= 0x80 || "\"\r\n".contains(sign)) {
                throw unusable(
                        "--delimiter",
                        text,
                        "one ASCII character other than a quote, or comma, semicolon, tab, pipe or space");
            }
            delimiter = (byte) sign.charAt(0);
            return this;
        }

        /** A regular expression, whose named groups are the fields of each line. */
        public Builder lines(@Nullable String regex) {
            lines = regex;
            return this;
        }

        /** That of a system log's first line. */
        public Builder year(@Nullable String text) {
            if (text != null && !text.matches("(19|2[01])\\d\\d")) {
                throw unusable("--year", text, "a year from 1900 to 2199");
            }
            year = text == null ? null : Integer.valueOf(text);
            return this;
        }

        /** A workbook's sheet, by its name or its number from 1. */
        public Builder sheet(@Nullable String name) {
            sheet = name;
            return this;
        }

        /** Whose decoders are tried on each text file. */
        public Builder plugins(Catalog plugins) {
            decoders = plugins.decoders();
            return this;
        }

        public Builder encoding(@Nullable String name) {
            try {
                encoding = name == null ? null : Charset.forName(name);
            } catch (IllegalArgumentException unknown) {
                throw unusable(
                        "--encoding",
                        String.valueOf(name),
                        "a name such as UTF-8, UTF-16LE, windows-1251, GBK or Shift_JIS");
            }
            return this;
        }

        /** Point or comma. */
        public Builder decimal(@Nullable String mark) {
            decimal = mark == null
                    ? null
                    : switch (mark.toLowerCase(Locale.ROOT)) {
                        case "point", "." -> DecimalMark.POINT;
                        case "comma", "," -> DecimalMark.COMMA;
                        default -> throw unusable("--decimal", mark, "point or comma");
                    };
            return this;
        }

        /** A pattern of letters, or day-first, month-first, excel, or epoch-seconds, -millis, -micros or -nanos. */
        public Builder timeFormat(@Nullable String format) {
            timeFormat = format == null ? TimeFormat.AUTOMATIC : TimeFormat.of(format);
            return this;
        }

        /** The zone of times that name none. */
        public Builder zone(@Nullable String name) {
            zone = name == null ? null : TextCells.zoneOf(name, "--zone");
            return this;
        }

        /** Promises that each file is in order of time. */
        public Builder sorted(boolean sorted) {
            this.sorted = sorted;
            return this;
        }

        /** Makes the first rejected row or unreadable number an error. */
        public Builder strict(boolean strict) {
            this.strict = strict;
            return this;
        }

        /** Where every rejected row is written. */
        public Builder rejects(@Nullable Path file) {
            rejects = file;
            return this;
        }

        public Builder endEpisodes(boolean endEpisodes) {
            this.endEpisodes = endEpisodes;
            return this;
        }

        public Builder limits(Limits limits) {
            this.limits = limits;
            return this;
        }

        /** How long standard input waits for stragglers. */
        public Builder lateness(@Nullable String duration) {
            lateness = duration == null
                    ? LatenessPolicy.STANDARD.lateness()
                    : SettingValues.duration(Text.of(duration, "--lateness"));
            return this;
        }

        /** How far ahead an event of standard input may be without being doubted. */
        public Builder maxJump(@Nullable String duration) {
            maxJump = duration == null
                    ? LatenessPolicy.STANDARD.maxJump()
                    : SettingValues.duration(Text.of(duration, "--max-jump"));
            return this;
        }

        /** What the path {@code -} stands for. */
        public Builder standardInput(InputStream standardInput) {
            this.standardInput = standardInput;
            return this;
        }

        public Builder listener(ReadListener listener) {
            this.listener = listener;
            return this;
        }

        public ReadOptions build() {
            return new ReadOptions(this);
        }

        private static InputException unusable(String flag, String value, String wanted) {
            return new InputException(flag + ": cannot use " + Words.quote(value) + "; give " + wanted);
        }
    }
}
