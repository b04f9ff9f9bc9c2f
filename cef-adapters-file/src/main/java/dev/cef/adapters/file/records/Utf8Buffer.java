package dev.cef.adapters.file.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** A growing buffer of UTF-8. */
final class Utf8Buffer {
    private static final int REPLACEMENT = 0xFFFD;

    private static final int MOST_DIGITS = 19;
    private static final byte[] PAIRS = new byte[200];

    static {
        for (int pair = 0; pair < 100; pair++) {
            PAIRS[2 * pair] = (byte) ('0' + pair / 10);
            PAIRS[2 * pair + 1] = (byte) ('0' + pair % 10);
        }
    }

    private byte[] bytes = new byte[256];
    private int size;

    static byte[] of(String text) {
        return text.getBytes(UTF_8);
    }

    /** How many digits a number of 0 or more has. */
    static int digitsIn(long number) {
        int digits = 1;
        for (long power = 10; number >= power && digits < MOST_DIGITS; power *= 10) {
            digits++;
        }
        return digits;
    }

    /** Writes a number below 100 as two digits. */
    static void pair(byte[] into, int at, int number) {
        into[at] = PAIRS[2 * number];
        into[at + 1] = PAIRS[2 * number + 1];
    }

    int size() {
        return size;
    }

    /** One byte, which is a whole character only for ASCII. */
    void put(int octet) {
        reserve(1);
        bytes[size++] = (byte) octet;
    }

    void put(byte[] more) {
        put(more, more.length);
    }

    void put(byte[] more, int length) {
        reserve(length);
        System.arraycopy(more, 0, bytes, size, length);
        size += length;
    }

    /** Writes the text if it is all printable ASCII without a quote or a backslash, and else nothing. */
    boolean plain(String text) {
        int length = text.length();
        reserve(length);
        byte[] into = bytes;
        int from = size;
        for (int at = 0; at < length; at++) {
            char c = text.charAt(at);
            if (c < ' ' || c > '~' || c == '"' || c == '\\') {
                return false;
            }
            into[from + at] = (byte) c;
        }
        size += length;
        return true;
    }

    void spaces(int count) {
        reserve(count);
        Arrays.fill(bytes, size, size + count, (byte) ' ');
        size += count;
    }

    /** A number of 0 or more. */
    void number(long number) {
        int digits = digitsIn(number);
        reserve(digits);
        long rest = number;
        for (int at = size + digits - 2; at >= size; at -= 2) {
            pair(bytes, at, (int) (rest % 100));
            rest /= 100;
        }
        if (digits % 2 == 1) {
            bytes[size] = (byte) ('0' + rest);
        }
        size += digits;
    }

    /** Writes the character that starts at the index, and returns the next one's. Half a pair becomes U+FFFD. */
    int character(String text, int index) {
        int c = text.codePointAt(index);
        if (c < 0x80) {
            put(c);
            return index + 1;
        }
        if (c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE) {
            c = REPLACEMENT;
        }
        int following = c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
        put((0xFF80 >> following) | (c >> (6 * following)));
        for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
            put(0x80 | ((c >> shift) & 0x3F));
        }
        return index + Character.charCount(c);
    }

    void text(String text) {
        int at = 0;
        while (at < text.length()) {
            at = character(text, at);
        }
    }

    byte[] toArray() {
        return Arrays.copyOf(bytes, size);
    }

    /** Empties the buffer even if the write fails, so that a later flush cannot repeat what did get through. */
    void drainTo(OutputStream out) throws IOException {
        int length = size;
        size = 0;
        if (length > 0) {
            out.write(bytes, 0, length);
        }
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(size + more, 2 * bytes.length));
        }
    }
}
