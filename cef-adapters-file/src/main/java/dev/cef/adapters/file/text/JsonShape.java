package dev.cef.adapters.file.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the objects of a file have in common: all their bytes but the plain values. A program writes its objects alike, so most can
 * be read by comparing those bytes and finding the values between them, with no parser. Any object that is not plainly valid
 * is left to the parser, so this changes only the speed.
 */
final class JsonShape {
    static final int NO_FIT = -1;
    static final int UNUSED = -1;
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long HIGH_BITS = ONES << 7;
    private static final byte[][] WORDS = {"true".getBytes(UTF_8), "false".getBytes(UTF_8), "null".getBytes(UTF_8)};

    /** Where each field's value lies, for one object or for many in a row. An absent one is empty. */
    record Values(int[] starts, int[] ends, boolean[] numbers) {
        Values(int count) {
            this(new int[count], new int[count], new boolean[count]);
        }
    }

    /** The bytes before each value, and those after the last; with eight to spare, so that they can be compared as words. */
    private final byte[][] frame;

    /** For each value, the field that reads it, or {@link #UNUSED}. */
    private final int[] readers;

    private final int[] absent;

    private JsonShape(byte[][] frame, int[] readers, int fields) {
        this.frame = frame;
        this.readers = readers;
        absent = IntStream.range(0, fields)
                .filter(field -> Arrays.stream(readers).noneMatch(reader -> reader == field))
                .toArray();
    }

    /** That of a valid object on one line, given who reads each of its values in turn; null if it has none. */
    static @Nullable JsonShape of(byte[] bytes, int from, int to, int[] readers, int fields) {
        List<byte[]> frame = new ArrayList<>();
        int after = from;
        for (int at = from; at < to; ) {
            if (bytes[at] == '\n' || bytes[at] == '\r') {
                return null;
            }
            boolean between = "{}[]:, \t".indexOf(bytes[at]) >= 0;
            int end = between ? at + 1 : valueEnd(bytes, at, to, false);
            if (end == NO_FIT) {
                return null;
            } else if (!between && !isName(bytes, end, to)) {
                frame.add(withSlack(bytes, after, at));
                after = end;
            }
            at = end;
        }
        frame.add(withSlack(bytes, after, to));
        return frame.size() == readers.length + 1 ? new JsonShape(frame.toArray(byte[][]::new), readers, fields) : null;
    }

    /** Gives the end of the object that starts here, or {@link #NO_FIT}. Its fields' values go to the places from {@code first} on. */
    int fit(byte[] bytes, int from, int limit, Values into, int first) {
        int at = pass(frame[0], bytes, from, limit);
        for (int value = 0; value < readers.length && at != NO_FIT; value++) {
            int end = at < limit ? valueEnd(bytes, at, limit, readers[value] != UNUSED) : NO_FIT;
            if (end == NO_FIT) {
                return NO_FIT;
            } else if (readers[value] != UNUSED) {
                int quote = bytes[at] == '"' ? 1 : 0;
                into.starts[first + readers[value]] = at + quote;
                into.ends[first + readers[value]] = bytes[at] == 'n' ? at : end - quote;
                into.numbers[first + readers[value]] = quote == 0 && bytes[at] <= '9';
            }
            at = pass(frame[value + 1], bytes, end, limit);
        }
        for (int field : absent) {
            into.starts[first + field] = from;
            into.ends[first + field] = from;
            into.numbers[first + field] = false;
        }
        return at;
    }

    private static byte[] withSlack(byte[] bytes, int from, int to) {
        return Arrays.copyOf(Arrays.copyOfRange(bytes, from, to), to - from + Long.BYTES);
    }

    private static boolean isName(byte[] bytes, int end, int to) {
        int at = end;
        while (at < to && bytes[at] <= ' ') {
            at++;
        }
        return at < to && bytes[at] == ':';
    }

    private static int pass(byte[] part, byte[] bytes, int at, int limit) {
        int length = part.length - Long.BYTES;
        if (at > limit - part.length) {
            return at <= limit - length && Arrays.equals(part, 0, length, bytes, at, at + length)
                    ? at + length
                    : NO_FIT;
        }
        for (int done = 0; done < length; done += Long.BYTES) {
            long differences = (long) WORD.get(part, done) ^ (long) WORD.get(bytes, at + done);
            if (differences != 0 && done + (Long.numberOfTrailingZeros(differences) >>> 3) < length) {
                return NO_FIT;
            }
        }
        return at + length;
    }

    /** A string that is {@code used} must be its own text: it has no escape, and no padding. */
    private static int valueEnd(byte[] bytes, int from, int limit, boolean used) {
        if (bytes[from] == '"') {
            int end = stringEnd(bytes, from + 1, limit, used);
            return end == NO_FIT || (used && (bytes[from + 1] == ' ' || bytes[end - 2] == ' ')) ? NO_FIT : end;
        } else if (bytes[from] <= '9') {
            return numberEnd(bytes, from, limit);
        }
        for (byte[] word : WORDS) {
            if (from <= limit - word.length && Arrays.equals(word, 0, word.length, bytes, from, from + word.length)) {
                return from + word.length;
            }
        }
        return NO_FIT;
    }

    private static int stringEnd(byte[] bytes, int from, int limit, boolean used) {
        int at = from;
        for (; at <= limit - Long.BYTES; at += Long.BYTES) {
            // The lowest bit that is set marks the first quote, backslash, control code or byte beyond ASCII.
            long word = (long) WORD.get(bytes, at);
            long odd = (((word ^ ('"' * ONES)) - ONES) | ((word ^ ('\\' * ONES)) - ONES) | (word - ' ' * ONES) | word)
                    & HIGH_BITS;
            if (odd != 0) {
                at += Long.numberOfTrailingZeros(odd) >>> 3;
                break;
            }
        }
        return at < limit && bytes[at] == '"' ? at + 1 : oddStringEnd(bytes, at, limit, used);
    }

    private static int oddStringEnd(byte[] bytes, int from, int limit, boolean used) {
        for (int at = from; at < limit && (bytes[at] & 0xFF) >= ' '; at++) {
            if (bytes[at] == '"') {
                return Decoding.isUtf8(bytes, from, at) ? at + 1 : NO_FIT;
            } else if (bytes[at] == '\\' && (used || ++at == limit || "\"\\/bfnrt".indexOf(bytes[at]) < 0)) {
                break;
            }
        }
        return NO_FIT;
    }

    private static int numberEnd(byte[] bytes, int from, int limit) {
        int first = bytes[from] == '-' ? from + 1 : from;
        int at = first < limit && bytes[first] == '0' ? first + 1 : digitsEnd(bytes, first, limit);
        if (at != NO_FIT && at < limit && bytes[at] == '.') {
            at = digitsEnd(bytes, at + 1, limit);
        }
        if (at != NO_FIT && at < limit - 1 && (bytes[at] == 'e' || bytes[at] == 'E')) {
            at = digitsEnd(bytes, bytes[at + 1] == '+' || bytes[at + 1] == '-' ? at + 2 : at + 1, limit);
        }
        return at;
    }

    private static int digitsEnd(byte[] bytes, int from, int limit) {
        int at = from;
        while (at < limit && bytes[at] >= '0' && bytes[at] <= '9') {
            at++;
        }
        return at == from ? NO_FIT : at;
    }
}
