package dev.cef.adapters.file.cell;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/** Decides, at a time column's first bare number, what its numbers count. */
final class EpochUnitSearch {
    /** Enough rows to tell the rule from the exceptions. */
    private static final int SAMPLE = 1000;

    private EpochUnitSearch() {}

    /** Null where the number is a mistake in a column of written dates. */
    static @Nullable EpochUnit search(Rows rows, int field, long first) {
        if (first >= 1_000_000_000L && first < 10_000_000_000L) {
            refuseIfAll(
                    rows,
                    field,
                    first,
                    n -> n >= 1_990_000_000L && n < 2_100_000_000L && EpochUnit.spelt(100 * n) != WallClock.NONE,
                    "a date and an hour",
                    "yyyyMMddHH");
        }
        if (EpochUnit.isRecent(first)) {
            return EpochUnit.bySize(first);
        }
        int numbers = 1;
        int spelt = EpochUnit.spelt(first) == WallClock.NONE ? 0 : 1;
        int written = 0;
        int[] sizes = new int[EpochUnit.values().length];
        sizes[EpochUnit.bySize(first).ordinal()]++;
        BareNumber number = new BareNumber();
        CalendarText calendar = new CalendarText();
        try (Rows ahead = rows.ahead()) {
            for (int seen = 0; seen < SAMPLE && ahead.next(); seen++) {
                if (number.parse(ahead.bytes(), ahead.start(field), ahead.end(field))) {
                    numbers++;
                    spelt += EpochUnit.spelt(number.whole) == WallClock.NONE ? 0 : 1;
                    sizes[EpochUnit.bySize(number.whole).ordinal()]++;
                } else if (calendar.parse(ahead.bytes(), ahead.start(field), ahead.end(field))) {
                    written++;
                }
            }
        }
        if (2 * spelt >= numbers) {
            return EpochUnit.DIGITS;
        }
        if (written >= numbers) {
            return null;
        }
        refuseTimesOfDay(rows, field, first);
        refuseIfAll(rows, field, first, n -> n >= 1900 && n <= 2100, "a year", "yyyy");
        refuseIfAll(
                rows,
                field,
                first,
                n -> n >= 190_000 && n < 210_000 && n % 100 >= 1 && n % 100 <= 12,
                "a year and a month",
                "yyyyMM");
        refuseIfAll(rows, field, first, n -> n >= 30_000 && n < 55_000, "a spreadsheet's date", "excel");
        EpochUnit commonest = EpochUnit.SECONDS;
        for (EpochUnit scale : EpochUnit.values()) {
            commonest = sizes[scale.ordinal()] > sizes[commonest.ordinal()] ? scale : commonest;
        }
        return commonest;
    }

    /** Digits such as 095950. A count of seconds has no zeros in front, and soon has a second 60. */
    private static void refuseTimesOfDay(Rows rows, int field, long first) {
        String clock = "([01]?\\d|2[0-3])[0-5]\\d[0-5]\\d";
        if (!rows.text(field).matches(clock)) {
            return;
        }
        boolean padded = rows.text(field).startsWith("0");
        Set<Long> seconds = new HashSet<>(List.of(first % 100));
        Set<Long> minutes = new HashSet<>(List.of(first / 100));
        try (Rows ahead = rows.ahead()) {
            for (int seen = 0; seen < SAMPLE && ahead.next(); seen++) {
                String cell = ahead.flaw() == null ? ahead.text(field) : "";
                if (cell.matches(clock)) {
                    padded |= cell.startsWith("0");
                    seconds.add(Long.parseLong(cell) % 100);
                    minutes.add(Long.parseLong(cell) / 100);
                } else if (!cell.isEmpty()) {
                    return;
                }
            }
        }
        if (padded || (seconds.size() >= 20 && minutes.size() >= 3)) {
            throw new InputException(
                    rows.place() + ": " + Words.quote(rows.text(field)) + " in column " + Words.quote(rows.name(field))
                            + " looks like a time of day; name its date too, as in 'time: [day, clock]' with --time-format 'yyMMdd HHmmss', or give --time-format epoch-seconds");
        }
    }

    private static void refuseIfAll(
            Rows rows, int field, long first, LongPredicate fits, String meaning, String format) {
        if (!fits.test(first)) {
            return;
        }
        BareNumber number = new BareNumber();
        try (Rows ahead = rows.ahead()) {
            while (ahead.next()) {
                if (ahead.flaw() == null
                        && number.parse(ahead.bytes(), ahead.start(field), ahead.end(field))
                        && !fits.test(number.whole)) {
                    return;
                }
            }
        }
        throw new InputException(rows.place() + ": " + Words.quote(rows.text(field)) + " in column "
                + Words.quote(rows.name(field))
                + " may be " + meaning + " or a number of seconds, and no row shows which; give --time-format " + format
                + " or --time-format epoch-seconds");
    }
}
