package dev.cef.adapters.file.cell;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;

/** A time's cell as a number, exactly: a double would lose the nanoseconds. It holds the last one that it read. */
final class BareNumber {
    private static final int LONG_DIGITS = 19;
    private static final int LONGEST = 40;

    long whole;
    /** In billionths, with the number's sign. */
    long fraction;

    boolean parse(byte[] bytes, int from, int to) {
        boolean negative = from < to && bytes[from] == '-';
        int first = negative ? from + 1 : from;
        int at = first;
        long value = 0;
        int count;
        do {
            long word = Digits.word(bytes, at);
            count = Digits.count(word, to - at);
            value = Digits.append(value, word, count);
            at += count;
        } while (count == Long.BYTES);
        // Nineteen digits fit 64 bits, so one that is too great shows as negative.
        if (at == first || at - first > LONG_DIGITS || value < 0) {
            return false;
        }
        long part = 0;
        if (at < to && (bytes[at] == '.' || bytes[at] == ',')) {
            at++;
            for (int scale = 100_000_000; at < to && isDigit(bytes[at]); scale /= 10) {
                part += (long) scale * (bytes[at++] - '0');
            }
        }
        whole = negative ? -value : value;
        fraction = negative ? -part : part;
        return at == to || ((bytes[at] | 0x20) == 'e' && parseExponent(bytes, from, to));
    }

    private boolean parseExponent(byte[] bytes, int from, int to) {
        if (to - from > LONGEST) {
            return false;
        }
        try {
            BigDecimal number =
                    new BigDecimal(new String(bytes, from, to - from, StandardCharsets.ISO_8859_1).replace(',', '.'));
            if (number.scale() > LONGEST
                    || number.scale() < -LONGEST
                    || number.abs().compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) > 0) {
                return false;
            }
            whole = number.longValue();
            fraction = number.remainder(BigDecimal.ONE).movePointRight(9).longValue();
            return true;
        } catch (NumberFormatException notANumber) {
            return false;
        }
    }

    private static boolean isDigit(byte c) {
        return c >= '0' && c <= '9';
    }
}
