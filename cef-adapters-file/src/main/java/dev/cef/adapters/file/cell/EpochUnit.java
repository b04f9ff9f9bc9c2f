package dev.cef.adapters.file.cell;

/** What a time that is written as a bare number counts. */
enum EpochUnit {
    SECONDS(1_000_000_000),
    MILLIS(1_000_000),
    MICROS(1_000),
    NANOS(1),
    /** Days since 30 December 1899 on the wall clock, as spreadsheets count. */
    SPREADSHEET(0),
    /** The digits are yyyyMMdd, and perhaps HHmm or HHmmss. */
    DIGITS(0);

    private static final int SPREADSHEET_1970 = 25_569;

    private final long unit;
    private final long limit;

    EpochUnit(long unit) {
        this.unit = unit;
        this.limit = unit <= 1 ? Long.MAX_VALUE : Long.MAX_VALUE / unit - 1;
    }

    /** The unit in which the number is a time after March 1973; seconds for all smaller ones. */
    static EpochUnit bySize(long whole) {
        long size = Math.abs(whole);
        return size < 100_000_000_000L
                ? SECONDS
                : size < 100_000_000_000_000L ? MILLIS : size < 100_000_000_000_000_000L ? MICROS : NANOS;
    }

    /** Whether the number is a time from 1990 to 2100 in one of the units since 1970. */
    static boolean isRecent(long whole) {
        long seconds = whole / (WallClock.BILLION / bySize(whole).unit);
        return seconds >= 631_152_000L && seconds < 4_102_444_800L;
    }

    /** The wall-clock seconds of 8, 12 or 14 digits that spell a date from 1800 to 2199; else {@link WallClock#NONE}. */
    static long spelt(long digits) {
        long full = digits < 100_000_000L ? digits * 1_000_000 : digits < 1_000_000_000_000L ? digits * 100 : digits;
        if (digits < 0 || full < 18_000_000_000_000L || full >= 22_000_000_000_000L) {
            return WallClock.NONE;
        }
        int date = (int) (full / 1_000_000);
        int time = (int) (full % 1_000_000);
        long days = WallClock.days(date / 10_000, date / 100 % 100, date % 100);
        if (days == WallClock.NONE || time / 10_000 > 23 || time / 100 % 100 > 59 || time % 100 > 59) {
            return WallClock.NONE;
        }
        return days * WallClock.DAY + time / 10_000 * 3600L + time / 100 % 100 * 60L + time % 100;
    }

    /** The fraction is in billionths, and has the number's sign. */
    long nanos(long whole, long fraction, WallClock clock) {
        if (unit > 0) {
            return Math.abs(whole) > limit ? WallClock.NONE : whole * unit + fraction * unit / WallClock.BILLION;
        }
        if (this == DIGITS) {
            long seconds = spelt(whole);
            return seconds == WallClock.NONE ? WallClock.NONE : clock.local(seconds, fraction);
        }
        if (whole < 0 || whole > 1_000_000) {
            return WallClock.NONE;
        }
        // A spreadsheet keeps milliseconds, and writes them as a rounded fraction of a day.
        long millis = (fraction * WallClock.DAY + 500_000) / 1_000_000;
        return clock.local((whole - SPREADSHEET_1970) * WallClock.DAY + millis / 1000, millis % 1000 * 1_000_000);
    }
}
