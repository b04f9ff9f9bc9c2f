package dev.cef.api;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.CellFormat;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import org.jspecify.annotations.Nullable;

/** Reads Java's values as text, numbers and times. Text is read as a cell of a file is. For one thread. */
record Values(CellFormat.Reader cells, ZoneId zone) {
    /** A whole number has no point, so that 7, 7L and 7.0 are one key. Null if the value is missing. */
    static @Nullable String text(@Nullable Object value) {
        if (value instanceof String text) {
            return text.isEmpty() ? null : text;
        }
        if (value instanceof Double || value instanceof Float) {
            double number = ((Number) value).doubleValue();
            if (Double.isFinite(number)) {
                return new BigDecimal(value.toString()).stripTrailingZeros().toPlainString();
            }
            return Double.isNaN(number) ? null : value.toString();
        }
        if (value instanceof BigDecimal decimal) {
            return decimal.toPlainString();
        }
        return value == null ? null : text(value.toString());
    }

    /** NaN if the value is missing, and infinite if it is no number. */
    double number(@Nullable Object value, Input.Kind kind) {
        if (value instanceof Number number) {
            // A float is read by its digits, so that 0.1f equals the pattern's 0.1.
            return value instanceof Float ? Double.parseDouble(value.toString()) : number.doubleValue();
        }
        String text = text(value);
        return text == null ? Double.NaN : cells.number(text, kind);
    }

    long time(Object value) {
        if (value instanceof Instant instant) {
            return nanos(instant);
        }
        if (value instanceof OffsetDateTime || value instanceof ZonedDateTime) {
            return nanos(Instant.from((TemporalAccessor) value));
        }
        if (value instanceof LocalDateTime local) {
            return nanos(local.atZone(zone).toInstant());
        }
        if (value instanceof LocalDate day) {
            return nanos(day.atStartOfDay(zone).toInstant());
        }
        try {
            return cells.time(String.valueOf(text(value)));
        } catch (InputException unreadable) {
            throw new InputException(
                    "the time " + Words.quote(value.toString())
                            + " cannot be read, or can be read in several ways; give an Instant, or set the option time-format",
                    unreadable);
        }
    }

    static long nanos(Instant time) {
        try {
            return Duration.between(Instant.EPOCH, time).toNanos();
        } catch (ArithmeticException tooFar) {
            throw new InputException(
                    "the time " + time + " is not within the years 1678 to 2261; check its unit", tooFar);
        }
    }
}
