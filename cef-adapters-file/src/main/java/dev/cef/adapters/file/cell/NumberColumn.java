package dev.cef.adapters.file.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import org.jspecify.annotations.Nullable;

/**
 * Reads one field of one input as numbers. The column has one decimal mark: the first that a cell shows beyond doubt.
 * A cell that could go either way has the rest of the column searched for such a cell.
 */
public final class NumberColumn {
    /** No cell reads as infinity, so it can stand for a cell that is neither a number nor missing. */
    public static final double UNREADABLE = Double.POSITIVE_INFINITY;

    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18
    };
    private static final int LONG_DIGITS = 18;
    private static final int NO_SIGN = 256;
    private static final int REMEMBERED = 64;

    /** What a column takes besides numbers. */
    public enum Manner {
        NUMBERS,
        /** Yes and no, as 1 and 0. */
        FLAGS,
        /** A column that is only copied, so a doubtful cell stays text and is no reason to stop. */
        COPIED
    }

    private final Rows rows;
    private final int field;
    private final Manner manner;
    private final TextCache oddCells;
    private final @Nullable String[] lastTexts = new String[REMEMBERED];
    private final double[] lastValues = new double[REMEMBERED];
    private @Nullable DecimalMark mark;
    private int sign = NO_SIGN;
    private @Nullable String assumedAt;
    private boolean searched;

    /** The cache serves cells that are not plain numbers; a mark of null is left to the column. */
    public NumberColumn(Rows rows, int field, @Nullable DecimalMark mark, Manner manner, TextCache oddCells) {
        this.rows = rows;
        this.field = field;
        this.manner = manner;
        this.oddCells = oddCells;
        this.mark = mark;
        this.sign = mark == null ? NO_SIGN : mark.sign;
    }

    /** The current row's number, NaN if it is missing, or {@link #UNREADABLE}. */
    public double read() {
        if (rows.isNumber(field)) {
            double value = rows.number(field);
            return Double.isFinite(value) ? value : UNREADABLE;
        }
        byte[] bytes = rows.bytes();
        int from = rows.start(field);
        int to = rows.end(field);
        if (from == to) {
            return Double.NaN;
        }
        double value = readPlain(bytes, from, to);
        return Double.isNaN(value) ? readOdd() : value;
    }

    /** Reads a block's first rows up to a cell that is neither empty nor a plain number, and tells how many. */
    public int read(RowBlock block, int count, double[] into, int offset) {
        int typed = block.numbers(field, count, into, offset);
        if (typed != RowBlock.UNTYPED) {
            return typed;
        }
        byte[] bytes = block.bytes(field);
        for (int row = 0; row < count; row++) {
            int from = block.start(row, field);
            int to = block.end(row, field);
            double value = from == to ? Double.NaN : readPlain(bytes, from, to);
            if (Double.isNaN(value) && from < to) {
                return row;
            }
            into[offset + row] = value;
        }
        return count;
    }

    /** NaN unless the cell is digits, with perhaps a minus and the column's mark. */
    private double readPlain(byte[] bytes, int from, int to) {
        double value = to - from <= Long.BYTES ? readShort(Digits.word(bytes, from), to - from) : Double.NaN;
        return Double.isNaN(value) ? readDigits(bytes, from, to) : value;
    }

    /** Digits and perhaps the mark, with no loop whose length the processor must guess. NaN for anything else. */
    private double readShort(long word, int length) {
        int whole = Digits.count(word, length);
        if (whole == length) {
            return (double) Digits.append(0, word, length);
        }
        long before = (1L << (Byte.SIZE * whole)) - 1;
        long joined = (word & before) | ((word >>> Byte.SIZE) & ~before);
        int count = length - 1;
        return count > 0 && (byte) (word >>> (Byte.SIZE * whole)) == sign && Digits.count(joined, count) == count
                ? (double) Digits.append(0, joined, count) / POWERS[count - whole]
                : Double.NaN;
    }

    private double readDigits(byte[] bytes, int from, int to) {
        boolean negative = bytes[from] == '-';
        int first = negative ? from + 1 : from;
        int point = -1;
        long digits = 0;
        for (int at = first; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (bytes[at] == sign && point < 0) {
                point = at;
            } else {
                return Double.NaN;
            }
        }
        int count = to - first - (point < 0 ? 0 : 1);
        if (count > 0 && count <= LONG_DIGITS && digits < 1L << 53) {
            // Both operands are exact, so the quotient is rounded correctly (Clinger, 1990).
            double value = point < 0 ? (double) digits : (double) digits / POWERS[to - point - 1];
            return negative ? -value : value;
        }
        return count == 0 || (point >= 0 && sign != '.') ? Double.NaN : readLong(bytes, from, to);
    }

    private static double readLong(byte[] bytes, int from, int to) {
        double value = JavaDoubleParser.parseDouble(bytes, from, to - from);
        return Double.isFinite(value) ? value : Double.NaN;
    }

    private double readOdd() {
        String text = oddCells.text(rows, field);
        int slot = text.hashCode() & (REMEMBERED - 1);
        if (!text.equals(lastTexts[slot])) {
            lastValues[slot] = interpret(text);
            lastTexts[slot] = text;
        }
        return lastValues[slot];
    }

    private double interpret(String text) {
        if (NumberText.isMissing(text)) {
            return Double.NaN;
        }
        double value = manner == Manner.FLAGS ? NumberText.flag(text) : Double.NaN;
        if (Double.isNaN(value)) {
            value = mark == null ? decide(text) : NumberText.parse(text, mark);
        }
        if (!Double.isNaN(value)) {
            return value;
        }
        if (assumedAt != null && manner != Manner.COPIED && NumberText.shows(text) != null) {
            throw new InputException(rows.place() + ": " + Words.quote(text) + " in column "
                    + Words.quote(rows.name(field)) + " has another decimal mark than was taken for " + assumedAt
                    + "; give --decimal point or --decimal comma");
        }
        return UNREADABLE;
    }

    private double decide(String text) {
        double withPoint = NumberText.parse(text, DecimalMark.POINT);
        double withComma = NumberText.parse(text, DecimalMark.COMMA);
        if (Double.compare(withPoint, withComma) == 0) {
            return withPoint;
        }
        if (Double.isNaN(withPoint) || Double.isNaN(withComma)) {
            mark = Double.isNaN(withComma) ? DecimalMark.POINT : DecimalMark.COMMA;
        } else {
            MarkSearch.Found found = searched ? null : MarkSearch.search(rows, field, text);
            searched = true;
            if (found == null) {
                if (manner == Manner.COPIED) {
                    return Double.NaN;
                }
                throw MarkSearch.question(rows, field, text);
            }
            mark = found.mark();
            assumedAt = found.assumed() ? Words.quote(text) + " at " + rows.place() : null;
        }
        sign = mark.sign;
        return mark == DecimalMark.POINT ? withPoint : withComma;
    }
}
