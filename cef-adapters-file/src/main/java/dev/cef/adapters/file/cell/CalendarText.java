package dev.cef.adapters.file.cell;

/**
 * Takes a written date and time apart, without allocating. It holds the parts of the last text that it read.
 *
 * <pre>
 * text = [weekday] date [time [AM | PM]] [zone]  |  [weekday] name day time [zone] year
 * date = yyyy-m[-d] | yyyymmdd | a/b/year | day name year | name day year | yyyy name day
 * time = h[:m[:s[.fraction]]] | hhmm[ss[.fraction]]
 * zone = (Z | UTC | GMT | abbreviation | +h[h][[:]mm] | UTC+h..) ['[' region ']']
 * </pre>
 */
final class CalendarText extends CellScanner {
    private static final String[] MONTHS =
            "january february march april may june july august september october november december".split(" ");
    private static final String[] WEEKDAYS = "monday tuesday wednesday thursday friday saturday sunday".split(" ");
    private static final String[] ORDINALS = {"st", "nd", "rd", "th"};
    /** CST, IST and BST are left out: each names several zones. */
    private static final String[] ZONES =
            "z utc gmt wet west cet cest eet eest jst est edt cdt mst mdt pst pdt".split(" ");

    private static final int[] ZONE_HOURS = {0, 0, 0, 0, 1, 1, 2, 2, 3, 9, -5, -4, -5, -7, -6, -8, -7};
    private static final int NO_ZONE = Integer.MIN_VALUE;

    private int year;
    private int month;
    private int day;
    /** The date was {@code a/b/year}, and is held as if the day came first. */
    private boolean open;

    private int second;
    private int nano;
    private int offset;
    /** Neighbouring rows mostly share their date. */
    private int lastDate = -1;

    private long lastDays = WallClock.NONE;

    boolean parse(byte[] text, int from, int to) {
        bytes = text;
        at = from;
        end = to;
        open = false;
        second = 0;
        nano = 0;
        offset = NO_ZONE;
        year = -1;
        if (!isoStart()) {
            if (!date()) {
                return false;
            }
            int afterDate = at;
            skip(" ,_:");
            if (!word("t") && word("at")) {
                skip(" ");
            }
            if (at > afterDate && isDigit(at) && !time()) {
                return false;
            }
        }
        if (at == end - 1 && take('Z')) {
            offset = 0;
        } else if (at < end && !zone()) {
            return false;
        }
        if (year < 0) {
            skip(" ");
            year = number();
            return width == 4 && at == end;
        }
        return at == end;
    }

    /** Whether the date means one thing with the day first, and another thing or nothing with the month first. */
    boolean dependsOnOrder() {
        return open && day != month;
    }

    boolean isDate(boolean dayFirst) {
        return days(dayFirst) != WallClock.NONE;
    }

    long nanos(boolean dayFirst, WallClock clock) {
        int date = (((year * 128) + month) * 128 + day) * 2 + (open && !dayFirst ? 1 : 0);
        if (date != lastDate || (month | day) < 0) {
            lastDate = (month | day) < 0 ? -1 : date;
            lastDays = days(dayFirst);
        }
        long days = lastDays;
        if (days == WallClock.NONE) {
            return WallClock.NONE;
        }
        long seconds = days * WallClock.DAY + second;
        return offset == NO_ZONE ? clock.local(seconds, nano) : WallClock.nanos(seconds - offset, nano);
    }

    private long days(boolean dayFirst) {
        return open && !dayFirst ? WallClock.days(year, day, month) : WallClock.days(year, month, day);
    }

    /** The commonest shape, yyyy-mm-ddThh:mm:ss, by position. */
    private boolean isoStart() {
        byte[] b = bytes;
        int i = at;
        if (end - i < 19
                || b[i + 4] != '-'
                || b[i + 7] != '-'
                || (b[i + 10] != 'T' && b[i + 10] != ' ')
                || b[i + 13] != ':'
                || b[i + 16] != ':') {
            return false;
        }
        long time = Digits.word(b, i + 11);
        long date = (Digits.word(b, i) & 0xFFFFFFFFL)
                | ((Digits.word(b, i + 5) & 0xFFFF) << 32)
                | (Digits.word(b, i + 8) << 48);
        // With zeros for its colons, hh:mm:ss is eight digits too.
        long clock = time ^ ((':' ^ '0') * ((1L << 16) | (1L << 40)));
        if (Digits.count(date, 8) + Digits.count(clock, 8) < 16) {
            return false;
        }
        int hours = pair(clock, 0);
        int minutes = pair(clock, 3);
        int seconds = pair(clock, 6);
        month = pair(date, 4);
        day = pair(date, 6);
        if (hours > 23 || minutes > 59 || seconds > 59) {
            return false;
        }
        at += 19;
        fraction();
        if (at < end && b[at] != 'Z' && b[at] != '+' && b[at] != '-') {
            at = i;
            return false;
        }
        year = 100 * pair(date, 0) + pair(date, 2);
        second = 3600 * hours + 60 * minutes + seconds;
        return true;
    }

    private static int pair(long digits, int index) {
        int two = (int) (digits >>> (8 * index));
        return 10 * (two & 0xF) + ((two >>> 8) & 0xF);
    }

    private boolean date() {
        if (name(WEEKDAYS) > 0) {
            skip(" ,.");
        }
        month = name(MONTHS);
        if (month > 0) {
            skip(" .-/");
            day = number();
            if (width > 2) {
                return false;
            }
            ordinal();
            skip(" ,-/");
            boolean yearComesLast = at + 2 < end && bytes[at + 2] == ':';
            return yearComesLast ? time() : year();
        }
        int first = number();
        int firstWidth = width;
        if (firstWidth == 8) {
            year = first / 10_000;
            month = first / 100 % 100;
            day = first % 100;
            return true;
        }
        if (firstWidth != 4 && firstWidth != 2 && firstWidth != 1) {
            return false;
        }
        ordinal();
        int separator = peek();
        skip(" .-/");
        month = name(MONTHS);
        boolean named = month > 0;
        if (!named) {
            month = number();
            if (width > 2 || separator == ' ' || (peek() != separator && at < end)) {
                return false;
            }
        }
        if (firstWidth == 4) {
            year = first;
            if (at == end) {
                day = 1;
                return separator != '.';
            }
            skip(" .-/");
            day = number();
            return width <= 2;
        }
        day = first;
        open = !named;
        skip(" .,-/");
        return year();
    }

    private boolean year() {
        int number = number();
        year = width == 2 ? WallClock.fullYear(number) : number;
        return width == 2 || width == 4;
    }

    private void ordinal() {
        if (isLetter(at)) {
            for (String ending : ORDINALS) {
                word(ending);
            }
        }
    }

    private boolean time() {
        int hours = number();
        int minutes = 0;
        int seconds = 0;
        if (width == 6) {
            seconds = hours % 100;
            minutes = hours / 100 % 100;
            hours /= 10_000;
            fraction();
        } else if (width == 4) {
            minutes = hours % 100;
            hours /= 100;
        } else if (width > 2) {
            return false;
        } else if (take(':') || take('.')) {
            minutes = number();
            if (width != 2 && (width != 1 || at == end)) {
                return false;
            }
            if (take(':') || take('.')) {
                seconds = number();
                fraction();
            }
        }
        skipSpaces();
        boolean afternoon = isLetter(at) && (word("pm") || word("p.m."));
        if (afternoon || (isLetter(at) && (word("am") || word("a.m.")))) {
            if (hours > 12) {
                return false;
            }
            hours = hours % 12 + (afternoon ? 12 : 0);
        }
        second = 3600 * hours + 60 * minutes + seconds;
        // 24:00 is the day's end, and second 60 a leap second.
        return minutes <= 59 && seconds >= 0 && seconds <= 60 && (hours < 24 || second == WallClock.DAY);
    }

    private void fraction() {
        if (isDigit(at + 1) && (take('.') || take(','))) {
            nano = 0;
            for (int scale = 100_000_000; isDigit(at); scale /= 10) {
                nano += scale * (bytes[at++] - '0');
            }
        }
    }

    private boolean zone() {
        skipSpaces();
        namedZone();
        int sign = take('+') ? 1 : take('-') ? -1 : 0;
        if (sign != 0) {
            int number = number();
            int digits = width;
            int hours = digits == 4 ? number / 100 : number;
            int minutes = digits == 4 ? number % 100 : take(':') ? number() : 0;
            if (hours < 0 || hours > 18 || digits == 3 || minutes < 0 || minutes > 59) {
                return false;
            }
            skipSpaces();
            namedZone();
            offset = sign * (3600 * hours + 60 * minutes);
        }
        if (offset != NO_ZONE
                && at < end
                && ((peek() == '[' && bytes[end - 1] == ']') || (peek() == '(' && bytes[end - 1] == ')'))) {
            at = end;
        }
        return true;
    }

    private void namedZone() {
        for (int zone = 0; zone < ZONES.length && isLetter(at); zone++) {
            if (word(ZONES[zone])) {
                offset = 3600 * ZONE_HOURS[zone];
                return;
            }
        }
    }
}
