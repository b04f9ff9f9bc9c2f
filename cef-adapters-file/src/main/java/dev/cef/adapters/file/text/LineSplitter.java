package dev.cef.adapters.file.text;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Splits many lines at once, as long as they have one width, one kind of line end, and no quote or control character.
 * It first lists the places of all such marks, and then checks that they repeat as they should (after Langdale and
 * Lemire, Parsing Gigabytes of JSON per Second). The slow twin is {@link Tokenizer#next}.
 */
final class LineSplitter {
    /** Few enough that the bytes and their marks stay in the processor's nearest cache. */
    private static final int MOST_BYTES = 1 << 13;

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long LOW_BITS = 0x7F * ONES;

    /** The place before the first line, and then that of each mark. */
    private final int[] places = new int[1 + MOST_BYTES + Long.SIZE];

    private int marksPerLine;

    /** How many lines of {@code width} cells stand at the start of the range, up to {@code most}. */
    int split(byte[] bytes, int from, int to, byte delimiter, int width, int most) {
        int marks = list(bytes, from, Math.min(to - from, MOST_BYTES), delimiter, most * (width + 1L));
        boolean returns = marks >= width && bytes[places[width]] == '\r';
        marksPerLine = returns ? width + 1 : width;
        int lines = Math.min(most, marks / marksPerLine);
        for (int mark = 1; mark < width; mark++) {
            lines = linesWith(bytes, lines, mark, delimiter);
        }
        if (returns) {
            lines = linesWith(bytes, lines, width, (byte) '\r');
            for (int line = 0; line < lines; line++) {
                if (start(line, width) != end(line, width)) {
                    lines = line;
                }
            }
        }
        return linesWith(bytes, lines, marksPerLine, (byte) '\n');
    }

    int start(int line, int cell) {
        return places[line * marksPerLine + cell] + 1;
    }

    int end(int line, int cell) {
        return places[line * marksPerLine + cell + 1];
    }

    private int linesWith(byte[] bytes, int lines, int mark, byte expected) {
        for (int line = 0; line < lines; line++) {
            if (bytes[places[line * marksPerLine + mark]] != expected) {
                return line;
            }
        }
        return lines;
    }

    private int list(byte[] bytes, int from, int length, byte delimiter, long enough) {
        long delimiters = delimiter * ONES;
        int count = 0;
        places[0] = from - 1;
        for (int at = from; at <= from + length - Long.SIZE && count < enough; at += Long.SIZE) {
            long marks = 0;
            for (int offset = 0; offset < Long.SIZE; offset += Long.BYTES) {
                marks |= marks((long) WORD.get(bytes, at + offset), delimiters) << offset;
            }
            int next = count + 1;
            count += Long.bitCount(marks);
            // Five at a time, wanted or not, so that the processor seldom guesses the loop's length wrong.
            while (marks != 0) {
                for (int step = 0; step < 5; step++) {
                    places[next++] = at + Long.numberOfTrailingZeros(marks);
                    marks &= marks - 1;
                }
            }
        }
        return count;
    }

    /** A bit for each of the eight bytes that is the delimiter, a quote or a control character. */
    private static long marks(long word, long delimiters) {
        long low = word & LOW_BITS;
        long notDelimiter = (low ^ delimiters) + LOW_BITS;
        // Flipping bit 1 swaps the quote with the space, and so puts it next to the control characters.
        long ordinary = (low ^ (2 * ONES)) + (0x7F - ' ') * ONES;
        return (~((notDelimiter & ordinary) | word | LOW_BITS) * 0x0002040810204081L) >>> 56;
    }
}
