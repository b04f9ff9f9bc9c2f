package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.Rows;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Splits bytes into rows and cells, as RFC 4180 does, with any line end. A row without quotes is scanned eight bytes at
 * a time and its cells stay where they are; any other is copied out byte by byte.
 *
 * <p>A quote opens a cell only at its start. One that never closes spoils just its own line, so that a stray quote
 * cannot swallow the rows after it. A line end always stands at {@code buffer[limit]}, and stops every scan.
 */
final class Tokenizer implements AutoCloseable {
    /** The delimiter of a file with one column. */
    static final byte NONE = '\n';
    /** As a delimiter, any run of spaces and tabs. */
    static final byte SPACES = ' ';

    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long ONES = 0x0101010101010101L;
    private static final long LOW_BITS = 0x7F * ONES;
    private static final int FIRST_BYTES = 1 << 16;
    private static final int NEEDS_MORE = -1;
    private static final int NOT_PLAIN = -2;

    private final ByteSource source;
    private final String name;
    private final Limits limits;
    private final int longest;
    private byte delimiter = NONE;
    private byte[] buffer;
    private byte[] copies = {};
    private int position;
    private int limit;
    private boolean ended;
    private long nextLine = 1;

    private boolean copied;
    /** Cell i lies between the places i and i + 1, both left out. */
    private int[] bounds = new int[2 * Long.SIZE];

    private int count;
    private int rowStart;
    private int rowEnd;
    private int breaks;
    private long line;
    private boolean openQuote;

    Tokenizer(ByteSource source, String name, Limits limits) {
        this.source = source;
        this.name = name;
        this.limits = limits;
        longest = limits.get(Limit.LINE_BYTES);
        buffer = new byte[FIRST_BYTES + Rows.SLACK];
        buffer[0] = '\n';
    }

    /** A tokenizer for the rows after this one, given the bytes that this one has not yet taken. */
    Tokenizer fork(ByteSource rest) {
        Tokenizer fork = new Tokenizer(rest, name, limits);
        fork.buffer = buffer.clone();
        fork.position = position;
        fork.limit = limit;
        fork.ended = ended;
        fork.nextLine = nextLine;
        fork.delimiter = delimiter;
        return fork;
    }

    void setDelimiter(byte delimiter) {
        this.delimiter = delimiter;
    }

    boolean next() {
        while (position < limit || !ended) {
            int end = delimiter == SPACES ? NOT_PLAIN : scanPlain();
            if (end == NOT_PLAIN) {
                end = scanQuoted();
            }
            // A CR in the last place may be half of a line end.
            if (end == NEEDS_MORE || (!ended && (end == limit || (end == limit - 1 && buffer[end] == '\r')))) {
                refill();
                continue;
            }
            checkLength(end - position);
            rowStart = position;
            rowEnd = end;
            position = Math.min(limit, end + (buffer[end] == '\r' && buffer[end + 1] == '\n' ? 2 : 1));
            line = nextLine;
            nextLine += 1 + breaks;
            return true;
        }
        return false;
    }

    /** Splits plain lines that are in the buffer already, without passing them, and tells how many. */
    int split(LineSplitter grid, int width, int most) {
        return delimiter == SPACES || delimiter == '"' || delimiter < 0
                ? 0
                : grid.split(buffer, position, position + Math.min(limit - position, longest), delimiter, width, most);
    }

    /** Passes the first lines of the latest {@link #split}. */
    void pass(LineSplitter grid, int lines) {
        position = grid.start(lines, 0);
        nextLine += lines;
    }

    byte[] buffer() {
        return buffer;
    }

    long nextLine() {
        return nextLine;
    }

    /** Fills the buffer before the first row, so that forks find a small file in memory. */
    void prime() {
        refill();
    }

    byte[] bytes() {
        return copied ? copies : buffer;
    }

    int count() {
        return count;
    }

    int start(int cell) {
        return bounds[cell] + 1;
    }

    int end(int cell) {
        return bounds[cell + 1];
    }

    long line() {
        return line;
    }

    boolean hasOpenQuote() {
        return openQuote;
    }

    /** The row's first byte as it was written, before any quote is taken off. */
    byte firstByte() {
        return buffer[rowStart];
    }

    String raw() {
        return Decoding.decode(buffer, rowStart, rowEnd);
    }

    @Override
    public void close() {
        source.close();
    }

    /** Gathers the delimiters of up to 64 bytes as bits, so that the loop over them runs as often in every row. */
    private int scanPlain() {
        byte[] bytes = buffer;
        long delimiters = delimiter * ONES;
        bounds[0] = position - 1;
        count = 0;
        int from = position;
        long marks = 0;
        for (int at = from; ; at += Long.BYTES) {
            long word = (long) WORD.get(bytes, at);
            long stops =
                    firstZero(word ^ ('\n' * ONES)) | firstZero(word ^ ('\r' * ONES)) | firstZero(word ^ ('"' * ONES));
            marks |= topBits(~nonZero(word ^ delimiters)) << (at - from);
            if (stops != 0) {
                int end = at + (Long.numberOfTrailingZeros(stops) >>> 3);
                long last = 1L << (end - from);
                endCells(from, (marks & (last - 1)) | last);
                copied = false;
                openQuote = false;
                breaks = 0;
                return bytes[end] == '"' ? NOT_PLAIN : end;
            } else if (at - from == Long.SIZE - Long.BYTES) {
                endCells(from, marks);
                from += Long.SIZE;
                marks = 0;
            }
        }
    }

    private void endCells(int from, long marks) {
        int cells = count;
        int[] places = cells + Long.SIZE < bounds.length ? bounds : widen();
        for (long rest = marks; rest != 0; rest &= rest - 1) {
            places[++cells] = from + Long.numberOfTrailingZeros(rest);
        }
        count = cells;
    }

    /** The bytes' top bits, side by side. No other bit may be set. */
    private static long topBits(long word) {
        return (word * 0x0002040810204081L) >>> 56;
    }

    /** The top bit of the first byte that is zero, and perhaps of later bytes that are not. */
    private static long firstZero(long word) {
        return (word - ONES) & ~word & ~LOW_BITS;
    }

    /** All ones, but for the top bit of each byte that is zero (Warren, Hacker's Delight, 6-1). */
    private static long nonZero(long word) {
        return ((word & LOW_BITS) + LOW_BITS) | word | LOW_BITS;
    }

    private int scanQuoted() {
        if (copies.length < buffer.length) {
            copies = new byte[buffer.length];
        }
        byte[] in = buffer;
        copied = true;
        openQuote = false;
        breaks = 0;
        count = 0;
        bounds[0] = -1;
        for (int at = position; ; at++) {
            int first = skipPadding(at);
            if (delimiter == SPACES) {
                at = first;
                if (count > 0 && isLineEnd(in[at])) {
                    return at;
                }
            }
            if (count + 1 == bounds.length) {
                widen();
            }
            int out = bounds[count] + 1;
            int after = in[first] == '"' ? unquote(first + 1, out) : NOT_PLAIN;
            if (after == NEEDS_MORE) {
                return NEEDS_MORE;
            } else if (after == NOT_PLAIN) {
                while (!endsCell(in[at])) {
                    copies[out++] = in[at++];
                }
                bounds[count + 1] = out;
            } else {
                at = after;
            }
            count++;
            if (isLineEnd(in[at])) {
                return at;
            }
        }
    }

    /** Copies a quoted cell and gives the place after it, or finds that its quotes are plain characters. */
    private int unquote(int from, int firstOut) {
        byte[] in = buffer;
        byte[] to = copies;
        int out = firstOut;
        int lines = 0;
        for (int at = from; at < limit; at++) {
            byte c = in[at];
            if (c == '"' && in[++at] != '"') {
                int after = delimiter == SPACES ? at : skipPadding(at);
                if (!endsCell(in[after])) {
                    openQuote |= lines > 0;
                    return NOT_PLAIN;
                }
                breaks += lines;
                bounds[count + 1] = out;
                return after;
            }
            if (c <= '\r' && (c == '\r' || (c == '\n' && in[at - 1] != '\r'))) {
                lines++;
            }
            to[out++] = c;
        }
        if (!ended && (lines == 0 || limit - position <= longest)) {
            return NEEDS_MORE;
        }
        openQuote = true;
        return NOT_PLAIN;
    }

    private int skipPadding(int from) {
        int at = from;
        while (buffer[at] == ' ' || (buffer[at] == '\t' && delimiter != '\t')) {
            at++;
        }
        return at;
    }

    private boolean endsCell(byte c) {
        return c == delimiter || isLineEnd(c) || (c == '\t' && delimiter == SPACES);
    }

    private static boolean isLineEnd(byte c) {
        return c == '\n' || c == '\r';
    }

    private int[] widen() {
        bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        return bounds;
    }

    /** At least doubles the unfinished row, so that scanning it again from its start is linear in all. */
    private void refill() {
        int kept = limit - position;
        if (kept > longest && !hasLineEnd()) {
            checkLength(kept);
        }
        byte[] old = buffer;
        if (2L * kept > old.length - Rows.SLACK) {
            buffer = new byte[(int) Math.min(2L * kept + Rows.SLACK, Integer.MAX_VALUE - 8)];
        }
        System.arraycopy(old, position, buffer, 0, kept);
        position = 0;
        limit = kept;
        int room = buffer.length - Rows.SLACK;
        do {
            int read = source.read(buffer, limit, room - limit);
            ended = read < 0;
            limit += Math.max(read, 0);
            while (read == ByteSource.CUT_OFF && limit > 0 && !isLineEnd(buffer[limit - 1])) {
                limit--;
            }
        } while (!ended && limit < room && limit - kept < kept && !source.isPaused());
        buffer[limit] = '\n';
    }

    private boolean hasLineEnd() {
        for (int at = position; at <= position + longest; at++) {
            if (isLineEnd(buffer[at])) {
                return limit - position < 4L * longest;
            }
        }
        return false;
    }

    private void checkLength(int length) {
        if (length > longest) {
            throw limits.exceeded(
                    Limit.LINE_BYTES, Text.of("", name + ":" + nextLine), "check that this is a table with line ends");
        }
    }
}
