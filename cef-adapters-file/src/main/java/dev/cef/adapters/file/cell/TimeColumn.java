package dev.cef.adapters.file.cell;

import dev.cef.domain.event.Input;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one field of one input as times. Whether the day or the month comes first, and what a bare number counts, is
 * decided once for the column, by looking ahead if the first such cell leaves it open.
 */
public final class TimeColumn {
    /** For a cell that is no time, or one that nanoseconds in a long cannot hold. */
    public static final long UNREADABLE = WallClock.NONE;

    private static final String ORDER_FLAGS = "give --time-format day-first or --time-format month-first";

    private final Rows rows;
    private final int field;
    private final TimeFormat format;
    private final WallClock clock;
    private final BareNumber number = new BareNumber();
    private final CalendarText calendar = new CalendarText();
    private final SameDay sameDay = new SameDay();
    private final boolean fixedOffset;
    private final long offsetNanos;
    private @Nullable Boolean dayFirst;
    private String orderShownBy = "";
    private @Nullable EpochUnit scale;
    private boolean scaleSought;
    private boolean sawDates;
    private boolean sawRecent;

    public TimeColumn(Rows rows, int field, TimeFormat format, ZoneId zone) {
        this.rows = rows;
        this.field = field;
        this.format = format;
        clock = new WallClock(zone);
        fixedOffset = zone.getRules().isFixedOffset();
        offsetNanos = zone.getRules().getOffset(Instant.EPOCH).getTotalSeconds() * 1_000_000_000L;
        dayFirst = format.dayFirst;
    }

    /** Formats with types often hold a date as its midnight. */
    public static String withoutMidnight(String isoTime) {
        return isoTime.endsWith("T00:00:00") || isoTime.endsWith("T00:00:00Z")
                ? isoTime.substring(0, isoTime.indexOf('T'))
                : isoTime;
    }

    /** The current row's time in nanoseconds since 1970, or {@link #UNREADABLE}. */
    public long read() {
        if (format.pattern != null && !rows.isTime(field)) {
            return format.pattern.nanos(rows.text(field), clock);
        }
        byte[] bytes = rows.bytes();
        int from = rows.start(field);
        int to = rows.end(field);
        if (isNumber(bytes, from, to)) {
            return fromNumber();
        }
        if (!calendar.parse(bytes, from, to)) {
            return UNREADABLE;
        }
        long time = calendar.nanos(!calendar.dependsOnOrder() || isDayFirst(), clock);
        sawDates |= time != UNREADABLE;
        return time;
    }

    /** For a field beside the events' own time: seconds since 1970, NaN if it is missing, or {@link NumberColumn#UNREADABLE}. */
    public double readSeconds() {
        long nanos = rows.start(field) == rows.end(field) ? UNREADABLE : read();
        if (nanos != UNREADABLE) {
            return Input.seconds(nanos);
        }
        return rows.start(field) == rows.end(field) || NumberText.isMissing(rows.text(field))
                ? Double.NaN
                : NumberColumn.UNREADABLE;
    }

    /** Reads a block's first rows up to a time that is unreadable or has to be decided or noted, and tells how many. */
    public int read(RowBlock block, int count, long[] into, int offset) {
        int typed = fixedOffset ? block.times(field, sawDates ? count : 0, into, offset, offsetNanos) : 0;
        if (typed != RowBlock.UNTYPED || format.pattern != null) {
            return Math.max(0, typed);
        }
        byte[] bytes = block.bytes(field);
        for (int row = 0; row < count; row++) {
            int from = block.start(row, field);
            int to = block.end(row, field);
            long time = sameDay.nanos(bytes, from, to);
            if (time == UNREADABLE) {
                time = readSettled(bytes, from, to);
                if (time == UNREADABLE) {
                    return row;
                }
            }
            into[offset + row] = time;
        }
        return count;
    }

    private long readSettled(byte[] bytes, int from, int to) {
        if (isNumber(bytes, from, to)) {
            return format.scale != null || scaleSought ? fromNumber() : UNREADABLE;
        }
        if (!sawDates || !calendar.parse(bytes, from, to) || calendar.dependsOnOrder()) {
            return UNREADABLE;
        }
        long time = calendar.nanos(true, clock);
        sameDay.learn(bytes, from, to, time);
        return time;
    }

    private boolean isNumber(byte[] bytes, int from, int to) {
        boolean yearFirst = to - from >= 10 && bytes[from + 4] == '-' && bytes[from + 7] == '-';
        return !yearFirst && number.parse(bytes, from, to);
    }

    private long fromNumber() {
        return format.scale == null ? counted() : format.scale.nanos(number.whole, number.fraction, clock);
    }

    /** A warning if the current row's time is a date alone, and another of its cells a time of day. */
    public List<String> notesOnDateAlone() {
        String date = rows.isTime(field) ? withoutMidnight(rows.text(field)) : rows.text(field);
        if (date.contains(":") || !date.matches("\\w{1,4}[-./ ]\\w{1,9}[-./ ,]+\\d{1,4}|(19|20)\\d{6}")) {
            return List.of();
        }
        List<String> cells = rows.cells();
        for (int cell = 0; cell < cells.size(); cell++) {
            if (!cells.get(cell).equals(date)
                    && cells.get(cell)
                            .matches(
                                    "(?i)([01]?\\d|2[0-3])(:[0-5]\\d(:[0-5]\\d([.,]\\d+)?)?|(\\.[0-5]\\d){2})( ?[ap]m)?")) {
                String clock = cell < rows.cellNames().size() ? rows.cellNames().get(cell) : "FIELD";
                return List.of(cell() + " is a date alone, so a day's events all count at midnight; if "
                        + Words.quote(cells.get(cell)) + " beside it is their time of day, write 'time: ["
                        + Words.plain(rows.name(field) + ", " + clock) + "]'");
            }
        }
        return List.of();
    }

    /** How many times so far fell in an hour that the zone's clocks skip or repeat. */
    public long doubtful() {
        return clock.doubtful();
    }

    private long counted() {
        long whole = number.whole;
        if (!scaleSought && whole != 0) {
            scaleSought = true;
            scale = sawDates ? null : EpochUnitSearch.search(rows, field, whole);
            sawRecent = EpochUnit.isRecent(whole);
        }
        EpochUnit own = EpochUnit.bySize(whole);
        if (own == scale) {
            return own.nanos(whole, number.fraction, clock);
        }
        // Joined exports mix units, and a recent time is plain in any of them.
        if ((sawRecent || scale == null) && EpochUnit.isRecent(whole)) {
            return own.nanos(whole, number.fraction, clock);
        }
        if (scale != null) {
            return scale.nanos(whole, number.fraction, clock);
        }
        return whole == 0 && !sawDates
                ? own.nanos(0, number.fraction, clock)
                : EpochUnit.DIGITS.nanos(whole, number.fraction, clock);
    }

    private boolean isDayFirst() {
        boolean asDay = calendar.isDate(true);
        boolean asMonth = calendar.isDate(false);
        if (dayFirst == null) {
            if (!asDay && !asMonth) {
                return true;
            }
            dayFirst = asDay == asMonth ? searchOrder() : shown(rows, asDay);
        } else if (asDay != asMonth && asDay != dayFirst && format.dayFirst == null) {
            throw new InputException(cell() + " has the " + (asDay ? "day" : "month") + " first, unlike " + orderShownBy
                    + "; " + ORDER_FLAGS + ", and the rows that do not fit are set aside");
        }
        return dayFirst;
    }

    private boolean searchOrder() {
        CalendarText later = new CalendarText();
        try (Rows ahead = rows.ahead()) {
            while (ahead.next()) {
                if (ahead.flaw() == null
                        && later.parse(ahead.bytes(), ahead.start(field), ahead.end(field))
                        && later.isDate(true) != later.isDate(false)) {
                    return shown(ahead, later.isDate(true));
                }
            }
        }
        throw new InputException(
                cell() + " may have the day or the month first, and no row shows which; " + ORDER_FLAGS);
    }

    private boolean shown(Rows row, boolean order) {
        orderShownBy = Words.quote(row.text(field)) + " at " + row.place();
        return order;
    }

    private String cell() {
        return rows.place() + ": " + Words.quote(rows.text(field)) + " in column " + Words.quote(rows.name(field));
    }
}
