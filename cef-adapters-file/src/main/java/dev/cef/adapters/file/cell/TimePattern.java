package dev.cef.adapters.file.cell;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;

/** A user's own shape of time, in the letters of {@link DateTimeFormatter}. */
final class TimePattern {
    private final DateTimeFormatter formatter;
    private final boolean shortYear;

    TimePattern(String written) {
        // Y is the year of a week and D the day of a year; beside a month, people mean y and d.
        String pattern = written.contains("M") ? written.replace("YY", "yy").replace("DD", "dd") : written;
        String letters = pattern.replaceAll("'[^']*'", "");
        if (written.contains("%")) {
            throw unusable(written, "% codes are not read");
        } else if (letters.contains("d") && !has(letters, "ML")) {
            throw unusable(written, "it has a day but no month: the month is MM, and mm is the minute");
        } else if (has(letters, "hK") && !has(letters, "aB")) {
            throw unusable(written, "hh needs an a for AM and PM: the hour of the day is HH");
        } else if (has(letters, "ms") && !has(letters, "HhKk")) {
            throw unusable(written, "it has minutes or seconds but no hour: the month is MM, and mm is the minute");
        } else if (!has(letters, "yuY") && (has(letters, "MLdD") || !has(letters, "HhKk"))) {
            throw unusable(written, "it has no year");
        }
        shortYear = has(letters, "yu") && !letters.contains("yyy") && !letters.contains("uuu");
        try {
            DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
            if (!letters.matches("[A-Za-z]*")) {
                // Between separators, 3/4/2017 fits dd/MM/yy.
                builder.parseLenient();
            }
            builder.appendPattern(pattern);
            if (letters.contains("y")) {
                builder.parseDefaulting(ChronoField.ERA, 1);
            }
            if (!has(letters, "dDw")) {
                if (!has(letters, "yu")) {
                    builder.parseDefaulting(ChronoField.YEAR, 1970);
                }
                builder.parseDefaulting(ChronoField.MONTH_OF_YEAR, 1).parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
            }
            formatter = builder.toFormatter(Locale.ENGLISH).withResolverStyle(ResolverStyle.STRICT);
        } catch (IllegalArgumentException e) {
            throw unusable(written, Words.plain(String.valueOf(e.getMessage())));
        }
    }

    long nanos(String text, WallClock clock) {
        try {
            TemporalAccessor parsed = formatter.parse(text);
            LocalDate date = LocalDate.from(parsed);
            LocalTime time = parsed.query(TemporalQueries.localTime());
            if (shortYear && date.getYear() / 100 == 20 && !text.contains(String.valueOf(date.getYear()))) {
                date = date.withYear(WallClock.fullYear(date.getYear() % 100));
            }
            LocalDateTime wall = date.atTime(time == null ? LocalTime.MIDNIGHT : time);
            long nanos = wall.getLong(ChronoField.NANO_OF_SECOND);
            ZoneId zone = parsed.query(TemporalQueries.offset());
            zone = zone == null ? parsed.query(TemporalQueries.zoneId()) : zone;
            return zone == null
                    ? clock.local(wall.toEpochSecond(ZoneOffset.UTC), nanos)
                    : WallClock.nanos(wall.atZone(zone).toEpochSecond(), nanos);
        } catch (DateTimeException doesNotFit) {
            return WallClock.NONE;
        }
    }

    private static boolean has(String letters, String any) {
        return letters.chars().anyMatch(letter -> any.indexOf(letter) >= 0);
    }

    private static InputException unusable(String written, String cause) {
        return new InputException("--time-format: cannot use " + Words.quote(written) + ": " + cause
                + "; give a pattern such as 'dd/MM/yyyy HH:mm:ss', or one of " + TimeFormat.NAMES);
    }
}
