package dev.cef.adapters.file.cell;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;

/** From dates and a zone's wall clock to nanoseconds since 1970. It allocates only when the zone's offset changes. */
final class WallClock {
    /** No time: unreadable, or beyond what a long holds. */
    static final long NONE = Long.MIN_VALUE;

    static final long BILLION = 1_000_000_000L;
    static final int DAY = 86_400;

    private final ZoneRules rules;
    /** The wall-clock seconds between which the offset holds. */
    private long from = Long.MAX_VALUE;

    private long to = Long.MIN_VALUE;
    private int offset;
    private long doubtful;

    WallClock(ZoneId zone) {
        rules = zone.getRules();
    }

    /** Days since 1970, or {@link #NONE} if there is no such date. The sum is Hinnant's days_from_civil. */
    static long days(int year, int month, int day) {
        if (year < 1
                || month < 1
                || month > 12
                || day < 1
                || (day > 28 && day > Month.of(month).length(Year.isLeap(year)))) {
            return NONE;
        }
        int years = month > 2 ? year : year - 1;
        int ofYear = (153 * (month > 2 ? month - 3 : month + 9) + 2) / 5 + day - 1;
        return 365L * years + years / 4 - years / 100 + years / 400 + ofYear - 719_468;
    }

    static long nanos(long seconds, long nanos) {
        return Math.abs(seconds) >= Long.MAX_VALUE / BILLION ? NONE : seconds * BILLION + nanos;
    }

    /** As POSIX has it: 69 is 1969, and 68 is 2068. */
    static int fullYear(int twoDigits) {
        return twoDigits + (twoDigits < 69 ? 2000 : 1900);
    }

    /** A time that the clocks skip or repeat takes the offset from before the change. */
    long local(long seconds, long nanos) {
        if (seconds < from || seconds >= to) {
            if (Math.abs(seconds) > 2 * (Long.MAX_VALUE / BILLION)) {
                return NONE;
            }
            find(seconds);
        }
        return nanos(seconds - offset, nanos);
    }

    /** How many times fell where the clocks skip or repeat. */
    long doubtful() {
        return doubtful;
    }

    private void find(long seconds) {
        LocalDateTime time = LocalDateTime.ofEpochSecond(seconds, 0, ZoneOffset.UTC);
        offset = rules.getOffset(time).getTotalSeconds();
        if (rules.getTransition(time) != null) {
            doubtful++;
            to = Long.MIN_VALUE;
            return;
        }
        Instant instant = Instant.ofEpochSecond(seconds - offset);
        ZoneOffsetTransition last = rules.previousTransition(instant.plusSeconds(1));
        ZoneOffsetTransition next = rules.nextTransition(instant);
        from = last == null
                ? Long.MIN_VALUE
                : last.toEpochSecond() + Math.max(offset, last.getOffsetBefore().getTotalSeconds());
        to = next == null
                ? Long.MAX_VALUE
                : next.toEpochSecond() + Math.min(offset, next.getOffsetAfter().getTotalSeconds());
    }
}
