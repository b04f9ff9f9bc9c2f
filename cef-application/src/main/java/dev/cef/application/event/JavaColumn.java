package dev.cef.application.event;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.CellFormat;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One field as Java values: a single object, or an array with one for each row. Text is read as a cell of a file is. */
final class JavaColumn implements ValueColumn {
    private final Input input;
    private final Input.Kind kind;
    private final CellFormat.Reader cells;
    private final boolean keyAsGiven;
    private final boolean arrayTextsAsGiven;
    private final boolean milliseconds;

    private @Nullable Object given;
    private boolean isArray;

    JavaColumn(Input input, boolean inKey, CellFormat.Reader cells, Set<ReadingPolicy> policies) {
        this.input = input;
        kind = input.kind();
        this.cells = cells;
        keyAsGiven = inKey && policies.contains(ReadingPolicy.KEYS_AS_GIVEN);
        arrayTextsAsGiven = policies.contains(ReadingPolicy.COLUMN_TEXTS_AS_GIVEN);
        milliseconds = policies.contains(ReadingPolicy.WHOLE_TIMES_IN_MILLISECONDS);
    }

    /** An array holds doubles, strings, or longs that are times in nanoseconds. */
    void set(@Nullable Object values, boolean array) {
        given = values;
        isArray = array;
    }

    @Override
    public double number(int row) {
        if (kind == Input.Kind.TIME) {
            return seconds(row);
        }
        if (isArray && given instanceof double[] numbers) {
            return numbers[row];
        }
        if (!isArray && given instanceof Number number) {
            return doubleOf(number);
        }
        String text = text(row);
        return text == null ? Double.NaN : ValueColumn.numberOf(text, input, cells);
    }

    @Override
    public @Nullable String text(int row) {
        Object value = value(row);
        String text;
        if (value instanceof String string) {
            text = keyAsGiven || (isArray && arrayTextsAsGiven) ? string : cells.text(string);
        } else if (!keyAsGiven && (value instanceof Double || value instanceof Float)) {
            text = ValueColumn.textOf(doubleOf((Number) value));
        } else if (value instanceof BigDecimal decimal) {
            text = decimal.toPlainString();
        } else {
            text = value == null ? null : value.toString();
        }
        return text == null || text.isEmpty() ? null : text;
    }

    @Override
    public boolean isRounded(int row) {
        return !keyAsGiven && value(row) instanceof Double number && ValueColumn.isRounded(number.doubleValue());
    }

    /** Nanoseconds since 1970, or {@link EventAssembler#NO_TIME}. An unreadable time is an {@link InputException}. */
    long time(int row) {
        if (isArray && given instanceof long[] nanos) {
            return nanos[row];
        }
        Object value = value(row);
        if (milliseconds && (value instanceof Long || value instanceof Integer)) {
            return JavaEvents.nanos(Instant.ofEpochMilli(((Number) value).longValue()));
        } else if (value instanceof Instant || value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return JavaEvents.nanos(Instant.from((TemporalAccessor) value));
        } else if (value instanceof LocalDateTime local) {
            return JavaEvents.nanos(local.atZone(cells.zone()).toInstant());
        } else if (value instanceof LocalDate day) {
            return JavaEvents.nanos(day.atStartOfDay(cells.zone()).toInstant());
        }
        String text = text(row);
        try {
            return text == null ? EventAssembler.NO_TIME : cells.time(text);
        } catch (InputException unreadable) {
            throw new InputException(
                    "the time " + Words.quote(String.valueOf(text)) + " cannot be read, or can be read in several ways;"
                            + " give an Instant, or in the Java API set the option time-format",
                    unreadable);
        }
    }

    private double seconds(int row) {
        try {
            long nanos = time(row);
            return nanos == EventAssembler.NO_TIME ? Double.NaN : Input.seconds(nanos);
        } catch (InputException unreadable) {
            return Double.isNaN(cells.number(String.valueOf(text(row)), kind))
                    ? Double.NaN
                    : CellFormat.Reader.UNREADABLE;
        }
    }

    private @Nullable Object value(int row) {
        if (!isArray || given == null) {
            return given;
        } else if (given instanceof double[] numbers) {
            return numbers[row];
        } else if (given instanceof long[] nanos) {
            return nanos[row] == EventAssembler.NO_TIME ? null : Instant.EPOCH.plusNanos(nanos[row]);
        }
        return ((Object[]) given)[row];
    }

    /** A float is read by its digits, so that 0.1f equals the pattern's 0.1. */
    private static double doubleOf(Number number) {
        return number instanceof Float ? Double.parseDouble(number.toString()) : number.doubleValue();
    }
}
