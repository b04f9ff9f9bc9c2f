package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.Rows;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import java.util.regex.Pattern;

/**
 * Cuts JSON into pieces that each should be one object, whether they stand on lines, in arrays or side by side. It
 * follows just strings and brackets, so that it can go on after a broken object, which no parser does: such an object
 * ends at the first later line that is indented no further than its own.
 *
 * <p>It reads nothing beyond a whole object, so on a stream an event is there as soon as its brace closes. Places
 * count from the piece's start, and so outlast a refill.
 */
final class JsonSplitter implements AutoCloseable {
    private static final Pattern NEIGHBOURS = Pattern.compile("\\}\\s*,\\s*\\{");
    private static final int END = -1;
    private static final int NONE = -1;
    private static final int END_OF_FILE_MARK = 0x1A;
    private static final int RECORD_SEPARATOR = 0x1E;

    private final ByteSource source;
    private final String name;
    private final Limits limits;
    private final int longest;
    private byte[] buffer = new byte[1 << 16];
    private int start;
    private int length;
    private int limit;
    private boolean ended;
    private long line = 1;
    private int breaks;
    private int previous;
    private int indent;
    private boolean inIndent = true;
    private boolean sharesLine;
    private int openArrays;
    private boolean closedArray;

    JsonSplitter(ByteSource source, String name, Limits limits) {
        this.source = source;
        this.name = name;
        this.limits = limits;
        longest = limits.get(Limit.LINE_BYTES);
    }

    /** A splitter for the pieces after this one, given the bytes that this one has not yet taken. */
    JsonSplitter fork(ByteSource rest) {
        JsonSplitter fork = new JsonSplitter(rest, name, limits);
        fork.buffer = buffer.clone();
        fork.start = start;
        fork.length = length;
        fork.limit = limit;
        fork.ended = ended;
        fork.line = line;
        fork.breaks = breaks;
        fork.indent = indent;
        fork.inIndent = inIndent;
        fork.sharesLine = sharesLine;
        fork.openArrays = openArrays;
        return fork;
    }

    /** Whether the text starts as JSON does, and not as {@code [Date],[Card]} or {@code {1F-2A},5}. Uses it up. */
    boolean startsAsJson() {
        int first = skipToPiece();
        if (openArrays > 0 || (closedArray && first == END) || (first == '[' && peek(skipBlanks(1)) == '[')) {
            return true;
        } else if (first == '{') {
            int second = peek(skipBlanks(1));
            return second == '"' || second == '\'' || second == '}';
        }
        // A log that was cut at some byte starts with the end of an object.
        int end = lineEnd(0);
        return end > 0 && peek(end - 1) == '}' && opensObject(skipBlanks(end));
    }

    boolean next() {
        int first = skipToPiece();
        if (first == END) {
            return false;
        }
        length = first == '{' ? objectEnd() : otherEnd();
        checkLength(length);
        sharesLine = true;
        inIndent = false;
        previous = 0;
        return true;
    }

    byte[] bytes() {
        return buffer;
    }

    int start() {
        return start;
    }

    int end() {
        return start + length;
    }

    /** Where the bytes at hand end, less those that a reader of cells may touch. A piece from there on might be too long. */
    int reach() {
        return (int) Math.min(Math.min(limit, buffer.length - Rows.SLACK), (long) end() + longest);
    }

    /** The line on which the piece ends. */
    long lastLine() {
        return line + breaks;
    }

    /** Moves on to an object that starts its line, and ends on it. */
    void skipTo(int from, int to, long onLine) {
        start = from;
        length = to - from;
        line = onLine;
        breaks = 0;
        indent = 0;
    }

    long line() {
        return line;
    }

    /** Whether any look so far has run into the end of the bytes. */
    boolean metEnd() {
        return ended;
    }

    boolean isSpent() {
        return ended && start + length == limit;
    }

    boolean endedInArray() {
        return isSpent() && openArrays > 0;
    }

    @Override
    public void close() {
        source.close();
    }

    /** Passes over blanks, comments, and the brackets and commas of an array of objects. */
    private int skipToPiece() {
        start += length;
        line += breaks;
        length = 0;
        breaks = 0;
        while (true) {
            int c = peek(0);
            int width = 1;
            if (isLineEnd(c)) {
                line += c == '\n' && previous == '\r' ? 0 : 1;
                indent = 0;
                inIndent = true;
                sharesLine = false;
            } else if (c == ' ' || c == '\t') {
                indent += inIndent ? 1 : 0;
            } else if (c == '[' && opensArray()) {
                openArrays++;
                indent += inIndent ? 1 : 0;
                sharesLine = true;
            } else if (c == ']' && openArrays > 0) {
                openArrays--;
                closedArray = true;
            } else if (c == '#' || (c == '/' && peek(1) == '/') || (c == '`' && peek(1) == '`')) {
                width = lineEnd(0);
            } else if (c == 0xEF && peek(1) == 0xBB && peek(2) == 0xBF) {
                width = 3;
            } else if (c != ',' && c != 0 && c != END_OF_FILE_MARK && c != RECORD_SEPARATOR) {
                return c;
            }
            previous = c;
            start += width;
        }
    }

    private boolean opensArray() {
        int at = skipBlanks(1);
        if (peek(at) == '{') {
            int second = peek(skipBlanks(at + 1));
            return second == '"' || second == '\'' || second == '}';
        }
        return peek(at) == ']'
                || (peek(at) == 'n' && peek(at + 1) == 'u' && peek(at + 2) == 'l' && peek(at + 3) == 'l');
    }

    private boolean opensObject(int at) {
        return peek(at) == '{' && peek(skipBlanks(at + 1)) == '"';
    }

    private int objectEnd() {
        // A bit for each open bracket, set for an array. Past 64 levels the outer ones count as objects.
        long arrays = 0;
        int depth = 0;
        int last = ':';
        for (int at = 0; at <= longest; at++) {
            int c = peek(at);
            if (c == '"') {
                at = stringEnd(at + 1);
                if (at == NONE) {
                    break;
                }
            } else if (c == '{' || c == '[') {
                if (last != ':' && ((arrays & 1) == 0 || (last != '[' && last != ','))) {
                    break;
                }
                arrays = (arrays << 1) | (c == '[' ? 1 : 0);
                depth++;
            } else if (c == '}' || c == ']') {
                arrays >>>= 1;
                if (--depth == 0) {
                    return at + 1;
                }
            } else if (c == END) {
                break;
            } else if (c <= ' ') {
                breaks += startsLineEnd(at) ? 1 : 0;
                continue;
            }
            last = c;
        }
        return brokenEnd();
    }

    /** The place of the closing quote, if it is on this line. */
    private int stringEnd(int from) {
        for (int at = from; at <= longest; at++) {
            int c = peek(at);
            if (c == '"') {
                return at;
            } else if (c == '\\') {
                c = peek(++at);
            }
            if (c <= '\r' && (c == END || isLineEnd(c))) {
                break;
            }
        }
        return NONE;
    }

    private int brokenEnd() {
        int end = lineEnd(0);
        while (true) {
            int first = skipBlanks(end);
            int lineStart = first;
            while (lineStart > end && !isLineEnd(peek(lineStart - 1))) {
                lineStart--;
            }
            int c = peek(first);
            if (c == END || (first - lineStart <= indent && c != '"')) {
                end = c == '}' ? first + 1 : end;
                break;
            }
            end = lineEnd(first);
        }
        breaks = 0;
        for (int at = 0; at < end; at++) {
            breaks += startsLineEnd(at) ? 1 : 0;
        }
        if (openArrays > 0
                && sharesLine
                && NEIGHBOURS
                        .matcher(Decoding.decode(buffer, start, start + end))
                        .find()) {
            throw new InputException(name + ":" + line + ": a quote or bracket never closes in the object that starts "
                    + Words.quote(Decoding.decode(buffer, start, start + Math.min(end, 60)))
                    + ", so the rest of the array cannot be split into events; mend that object");
        }
        return end;
    }

    /** What is no object runs to the end of its line, or of its element in an array. */
    private int otherEnd() {
        int depth = 0;
        for (int at = 0; openArrays > 0 && at <= longest; at++) {
            int c = peek(at);
            if (c == '"') {
                at = stringEnd(at + 1);
            }
            if (at == NONE || c == END || isLineEnd(c)) {
                break;
            } else if (at > 0 && depth == 0 && (c == ',' || c == ']')) {
                return at;
            }
            depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
        }
        return lineEnd(0);
    }

    private int lineEnd(int from) {
        int at = from;
        while (peek(at) != END && !isLineEnd(peek(at))) {
            checkLength(++at);
        }
        return at;
    }

    private int skipBlanks(int from) {
        int at = from;
        while (peek(at) != END && peek(at) <= ' ') {
            checkLength(++at - from);
        }
        return at;
    }

    private boolean startsLineEnd(int at) {
        return peek(at) == '\r' || (peek(at) == '\n' && peek(at - 1) != '\r');
    }

    private static boolean isLineEnd(int c) {
        return c == '\n' || c == '\r';
    }

    private int peek(int at) {
        return at < limit - start || refill(at) ? buffer[start + at] & 0xFF : END;
    }

    private boolean refill(int at) {
        while (!ended && at >= limit - start) {
            if (limit == buffer.length) {
                byte[] old = buffer;
                limit -= start;
                if (limit > old.length / 2) {
                    buffer = new byte[(int) Math.min(2L * old.length, Integer.MAX_VALUE - 8)];
                }
                System.arraycopy(old, start, buffer, 0, limit);
                start = 0;
            }
            int read = source.read(buffer, limit, buffer.length - limit);
            ended = read < 0;
            limit += Math.max(read, 0);
        }
        return at < limit - start;
    }

    private void checkLength(int bytes) {
        if (bytes > longest) {
            throw limits.exceeded(
                    Limit.LINE_BYTES,
                    Text.of("", name + ":" + line),
                    "check that each event is a line or a JSON object of its own");
        }
    }
}
