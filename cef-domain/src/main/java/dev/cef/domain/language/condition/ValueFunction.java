package dev.cef.domain.language.condition;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A function of one value, which comes as a number or as text; the other is then missing. A condition comes and goes as
 * the number 1 or 0. Each {@code toString} goes into stored fingerprints: never change one.
 */
public interface ValueFunction {
    default double number(double number, @Nullable String text) {
        return Double.NaN;
    }

    default @Nullable String text(double number, @Nullable String text) {
        return null;
    }

    /** {@code matches} as a number, and {@code extract} as text. RE2 takes time in proportion to the text. */
    record RegexSearch(Pattern regex) implements ValueFunction {
        @Override
        public double number(double number, @Nullable String text) {
            return text == null ? Double.NaN : regex.matcher(text).find() ? 1 : 0;
        }

        @Override
        public @Nullable String text(double number, @Nullable String text) {
            Matcher found = text == null ? null : regex.matcher(text);
            String group = found != null && found.find() ? found.group(Math.min(1, regex.groupCount())) : null;
            return group == null || group.isEmpty() ? null : group;
        }

        @Override
        public String toString() {
            return "regex " + regex.pattern();
        }
    }

    /** The hour from 0, or the weekday from Monday as 1, of seconds since 1970. */
    record Calendar(boolean weekday, ZoneId zone) implements ValueFunction {
        /** Beyond this, seconds are no time that an event can have. */
        private static final double LATEST = 1e10;

        @Override
        public double number(double seconds, @Nullable String text) {
            if (!(Math.abs(seconds) < LATEST)) {
                return Double.NaN;
            }
            long whole = (long) Math.floor(seconds);
            ZoneOffset offset =
                    zone instanceof ZoneOffset fixed ? fixed : zone.getRules().getOffset(Instant.ofEpochSecond(whole));
            long local = whole + offset.getTotalSeconds();
            // 1 January 1970 was a Thursday.
            return weekday
                    ? Math.floorMod(Math.floorDiv(local, 86_400) + 3, 7) + 1
                    : Math.floorMod(Math.floorDiv(local, 3_600), 24);
        }

        @Override
        public String toString() {
            return (weekday ? "weekday " : "hour ") + zone.getId();
        }
    }

    /** An ISO date, or date and time, as seconds since 1970. One that names no zone is in this one. */
    record IsoTime(ZoneId zone) implements ValueFunction {
        @Override
        public double number(double number, @Nullable String text) {
            String written = String.valueOf(text).strip().replace(' ', 'T');
            try {
                Instant time = !written.contains("T")
                        ? LocalDate.parse(written).atStartOfDay(zone).toInstant()
                        : written.matches(".*T[\\d:.]*")
                                ? LocalDateTime.parse(written).atZone(zone).toInstant()
                                : OffsetDateTime.parse(written).toInstant();
                return time.getEpochSecond() + time.getNano() / 1e9;
            } catch (DateTimeException e) {
                return SettingValues.numberOrNaN(written);
            }
        }

        @Override
        public String toString() {
            return "time " + zone.getId();
        }
    }

    /** A value in another type. */
    enum Conversion implements ValueFunction {
        /** Between a number and its digits. */
        NUMBER,
        /** Between a condition and the words true and false. */
        FLAG;

        @Override
        public double number(double number, @Nullable String text) {
            if (text == null) {
                return number;
            }
            boolean yes = this == FLAG && text.matches("(?i)true|yes|y|t|on");
            boolean no = this == FLAG && text.matches("(?i)false|no|n|f|off");
            return yes ? 1 : no ? 0 : SettingValues.numberOrNaN(text.strip());
        }

        @Override
        public @Nullable String text(double number, @Nullable String text) {
            return Double.isNaN(number) ? null : this == FLAG ? String.valueOf(number != 0) : Words.number(number);
        }
    }
}
