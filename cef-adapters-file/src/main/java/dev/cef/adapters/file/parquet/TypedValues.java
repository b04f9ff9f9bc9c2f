package dev.cef.adapters.file.parquet;

import dev.cef.adapters.file.cell.RowBlock;
import dev.cef.adapters.file.records.TimeText;
import java.nio.ByteBuffer;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** A column that is stored as numbers: integers, reals, short decimals, dates and times. */
final class TypedValues extends LeafValues {
    private final long[] wholes = new long[ROWS];

    /** NaN where a value is missing, also in a column of times. */
    private final double[] numbers = new double[ROWS];

    private final TimeText time = new TimeText();

    /** The rows whose text has been written. */
    private int spelledFrom;

    private int spelledTo;

    private long[] codedWholes = {};
    private double[] codedNumbers = {};

    TypedValues(SchemaNode leaf) {
        super(leaf);
    }

    @Override
    void load(int rows) {
        spelledTo = 0;
        super.load(rows);
    }

    @Override
    void useDictionary(Dictionary dictionary) {
        Type physical = type.physical();
        codedWholes = new long[dictionary.getMaxId() + 1];
        codedNumbers = new double[codedWholes.length];
        for (int code = 0; code < codedWholes.length; code++) {
            if (type.isWhole()) {
                codedWholes[code] =
                        physical == Type.INT64 ? dictionary.decodeToLong(code) : dictionary.decodeToInt(code);
                codedNumbers[code] = number(codedWholes[code]);
            } else {
                codedNumbers[code] = physical == Type.DOUBLE
                        ? dictionary.decodeToDouble(code)
                        : Decimals.of(dictionary.decodeToFloat(code));
            }
        }
    }

    @Override
    void setMissing(int row) {
        numbers[row] = Double.NaN;
    }

    @Override
    void setFromDictionary(int from, int to, int[] codes) {
        for (int row = from; row < to; row++) {
            wholes[row] = codedWholes[codes[row - from]];
            numbers[row] = codedNumbers[codes[row - from]];
        }
    }

    @Override
    void setNext(int row, ValuesReader values) {
        if (type.isWhole()) {
            wholes[row] = type.physical() == Type.INT64 ? values.readLong() : values.readInteger();
            numbers[row] = number(wholes[row]);
        } else {
            numbers[row] = type.physical() == Type.DOUBLE ? values.readDouble() : Decimals.of(values.readFloat());
        }
    }

    @Override
    boolean readsPlain() {
        return true;
    }

    @Override
    void setPlain(int from, int to, ByteBuffer values) {
        Type physical = type.physical();
        if (physical == Type.DOUBLE) {
            values.asDoubleBuffer().get(numbers, from, to - from);
            values.position(values.position() + Double.BYTES * (to - from));
        } else if (physical == Type.INT64) {
            values.asLongBuffer().get(wholes, from, to - from);
            values.position(values.position() + Long.BYTES * (to - from));
        }
        for (int row = from; physical != Type.DOUBLE && row < to; row++) {
            if (physical == Type.INT32) {
                wholes[row] = values.getInt();
            }
            numbers[row] = physical == Type.FLOAT ? Decimals.of(values.getFloat()) : number(wholes[row]);
        }
    }

    private double number(long value) {
        if (type.kind() == ValueType.Kind.UNSIGNED && value < 0) {
            return Double.parseDouble(type.text(value));
        }
        return type.kind() == ValueType.Kind.DECIMAL ? Decimals.of(value, type.decimals()) : (double) value;
    }

    @Override
    boolean isNumber(int row) {
        return type.isNumber() && !Double.isNaN(numbers[row]);
    }

    @Override
    double @Nullable [] numbers() {
        return type.isNumber() ? numbers : null;
    }

    @Override
    int times(int from, int count, long[] into, int offset, long zoneNanos) {
        if (type.kind() != ValueType.Kind.TIMESTAMP) {
            return RowBlock.UNTYPED;
        }
        long unit = type.nanosPerUnit();
        long shift = type.zoned() ? 0 : zoneNanos;
        for (int row = 0; row < count; row++) {
            if (!isInRange(from + row)) {
                return row;
            }
            into[offset + row] = wholes[from + row] * unit - shift;
        }
        return count;
    }

    /** With room to spare for any zone; a time near the ends of the range is read from its text. */
    private boolean isInRange(int row) {
        return Math.abs(numbers[row] * (double) type.nanosPerUnit()) < 9e18;
    }

    @Override
    void spell(int from, int to) {
        if (from < spelledFrom || from >= spelledTo) {
            spelledFrom = from;
            spelledTo = from;
            ends[from] = 0;
        }
        for (; spelledTo < to; spelledTo++) {
            spell(spelledTo);
        }
    }

    private void spell(int row) {
        reserve(row, LONGEST_TYPED);
        double number = numbers[row];
        if (Double.isNaN(number)) {
            ends[row + 1] = ends[row];
        } else if (!type.isWhole()) {
            if (number >= 0 && number < 1e15 && number == Math.rint(number)) {
                putDigits(row, (long) number);
            } else {
                put(row, ValueType.text(number));
            }
        } else if (type.kind() == ValueType.Kind.TIMESTAMP && isInRange(row)) {
            ends[row + 1] = time.write(wholes[row] * type.nanosPerUnit(), type.zoned(), bytes, ends[row]);
        } else if (type.isNumber() && type.decimals() == 0 && wholes[row] >= 0) {
            putDigits(row, wholes[row]);
        } else {
            put(row, type.text(wholes[row]));
        }
    }

    private void putDigits(int row, long value) {
        int digits = 1;
        for (long power = 10; digits < 19 && value >= power; power *= 10) {
            digits++;
        }
        ends[row + 1] = ends[row] + digits;
        long rest = value;
        for (int at = ends[row + 1] - 1; at >= ends[row]; at--) {
            bytes[at] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
    }
}
