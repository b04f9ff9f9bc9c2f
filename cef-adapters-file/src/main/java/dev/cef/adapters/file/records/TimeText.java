package dev.cef.adapters.file.records;

import java.time.LocalDate;

/** The text of the latest time, as {@link java.time.Instant#toString} gives it. The date is kept while it stays. */
public final class TimeText {
    private static final int NANOS_PER_SECOND = 1_000_000_000;
    private static final int SECONDS_PER_DAY = 86_400;
    private static final int FRACTION_AT = 19;

    // Nanoseconds in a long reach from 1677 to 2262, so a year always has four digits.
    private final byte[] text = Utf8Buffer.of("0000-00-00T00:00:00.000000000Z");
    private long day = Long.MIN_VALUE;
    private int length;

    /** Returns the text's length. */
    int set(long nanos) {
        long seconds = Math.floorDiv(nanos, NANOS_PER_SECOND);
        long newDay = Math.floorDiv(seconds, SECONDS_PER_DAY);
        if (newDay != day) {
            day = newDay;
            setDate(newDay);
        }
        int second = (int) (seconds - newDay * SECONDS_PER_DAY);
        Utf8Buffer.pair(text, 11, second / 3600);
        Utf8Buffer.pair(text, 14, second / 60 % 60);
        Utf8Buffer.pair(text, 17, second % 60);
        int fraction = (int) (nanos - seconds * NANOS_PER_SECOND);
        length = FRACTION_AT;
        if (fraction != 0) {
            text[FRACTION_AT] = '.';
            digits(FRACTION_AT + 1, 9, fraction);
            length += fraction % 1_000_000 == 0 ? 4 : fraction % 1_000 == 0 ? 7 : 10;
        }
        text[length++] = 'Z';
        return length;
    }

    void writeTo(Utf8Buffer out) {
        out.put(text, length);
    }

    /** Writes a time's text, which is at most 30 bytes, and tells where it ends. A time without a zone lacks the Z. */
    public int write(long nanos, boolean zoned, byte[] into, int at) {
        int count = set(nanos) - (zoned ? 0 : 1);
        System.arraycopy(text, 0, into, at, count);
        return at + count;
    }

    private void setDate(long epochDay) {
        LocalDate date = LocalDate.ofEpochDay(epochDay);
        digits(0, 4, date.getYear());
        digits(5, 2, date.getMonthValue());
        digits(8, 2, date.getDayOfMonth());
    }

    private void digits(int from, int count, int value) {
        int rest = value;
        for (int at = from + count - 1; at >= from; at--) {
            text[at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
    }
}
