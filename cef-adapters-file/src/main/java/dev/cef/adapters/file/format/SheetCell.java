package dev.cef.adapters.file.format;

import dev.cef.adapters.file.cell.PlainText;
import dev.cef.domain.fault.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.jspecify.annotations.Nullable;

/** A workbook's cell as text. A date is a number there, and only its format says that it is one. */
record SheetCell(String text, Kind kind) {
    static final SheetCell EMPTY = new SheetCell("", Kind.TEXT);

    private static final long MILLIS_PER_DAY = 86_400_000;

    /** That of the year 10000. */
    private static final double FIRST_BAD_SERIAL = 2_958_466;

    enum Kind {
        TEXT,
        NUMBER,
        TIME,
        /** A formula whose value was never worked out. */
        UNCOMPUTED
    }

    /** Makes cells of one workbook. */
    static final class Reader {
        private final boolean from1904;
        private final Map<String, String> lettersByFormat = new HashMap<>();

        Reader(boolean from1904) {
            this.from1904 = from1904;
        }

        SheetCell read(@Nullable Cell cell) {
            Object value = cell == null ? null : cell.getValue();
            if (cell == null || value == null) {
                String raw = cell == null ? "" : Objects.requireNonNullElse(cell.getRawValue(), "");
                return raw.isEmpty() && cell != null && cell.getType() == CellType.FORMULA
                        ? new SheetCell("", Kind.UNCOMPUTED)
                        : new SheetCell(raw, Kind.TEXT);
            } else if (value instanceof BigDecimal written) {
                return number(written.doubleValue(), letters(cell));
            }
            return new SheetCell(PlainText.of(value.toString()), Kind.TEXT);
        }

        private SheetCell number(double value, String letters) {
            if (letters.isEmpty() || !(value >= 0 && value < FIRST_BAD_SERIAL)) {
                return new SheetCell(Words.number(value), Double.isFinite(value) ? Kind.NUMBER : Kind.TEXT);
            }
            // Excel takes 1900 for a leap year, so its first 59 days count from a day later.
            LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, value < 60 ? 31 : 30);
            long millis = Math.round(value * MILLIS_PER_DAY);
            LocalDateTime time = zero.atStartOfDay().plus(Duration.ofMillis(millis));
            if (millis < MILLIS_PER_DAY && !letters.contains("d") && !letters.contains("y")) {
                return new SheetCell(DateTimeFormatter.ISO_LOCAL_TIME.format(time), Kind.TEXT);
            }
            boolean dateAlone = millis % MILLIS_PER_DAY == 0 && !letters.contains("h");
            return new SheetCell(
                    (dateAlone ? DateTimeFormatter.ISO_LOCAL_DATE : DateTimeFormatter.ISO_LOCAL_DATE_TIME).format(time),
                    Kind.TIME);
        }

        /** The letters for dates and times in a cell's format. A length of time, such as {@code [h]:mm}, has none. */
        private String letters(Cell cell) {
            String format = cell.getDataFormatString();
            Integer id = cell.getDataFormatId();
            if (format == null) {
                // The built-in dates of East Asian locales, which a file need not spell out.
                return id != null && ((id >= 27 && id <= 36) || (id >= 50 && id <= 58)) ? "ymd" : "";
            }
            return lettersByFormat.computeIfAbsent(
                    format,
                    code -> code.matches("(?is).*\\[(h+|m+|s+)\\].*")
                            ? ""
                            : code.toLowerCase(Locale.ROOT)
                                    .replaceAll("\"[^\"]*+\"|\\[[^\\]]*+\\]|[\\\\_*].|general|[^ymdhs]", ""));
        }
    }
}
