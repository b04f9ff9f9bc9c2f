package dev.cef.adapters.file.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.cell.RowBlock;
import dev.cef.adapters.file.cell.Rows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One field's values in the rows at hand. Typed values become text only if that is asked for. */
abstract class FieldValues {
    static final int ROWS = 1024;

    /** No typed value's text is longer: the least double has 324 decimals. */
    static final int LONGEST_TYPED = 340;

    /** Row r lies in {@link #bytes} from {@code ends[r]} to {@code ends[r + 1]}. */
    final int[] ends = new int[ROWS + 1];

    byte[] bytes = new byte[1 << 12];

    /** Goes to the start of a row group. */
    abstract void start(GroupPages group);

    /** Decodes so many more rows, in place of those at hand. */
    abstract void load(int rows);

    /** Makes sure that {@link #bytes} has the text of these rows. */
    void spell(int from, int to) {}

    boolean isNumber(int row) {
        return false;
    }

    boolean isTime() {
        return false;
    }

    /** Null unless the values are typed numbers. */
    double @Nullable [] numbers() {
        return null;
    }

    /** See {@link RowBlock#times}; {@code from} is the first row. */
    int times(int from, int count, long[] into, int offset, long zoneNanos) {
        return RowBlock.UNTYPED;
    }

    final void put(int row, String text) {
        put(row, text.getBytes(UTF_8));
    }

    final void put(int row, byte[] cell) {
        put(row, cell, 0, cell.length);
    }

    final void put(int row, byte[] source, int from, int length) {
        reserve(row, length);
        System.arraycopy(source, from, bytes, ends[row], length);
        ends[row + 1] = ends[row] + length;
    }

    final void reserve(int row, int length) {
        if (bytes.length - Rows.SLACK - ends[row] < length) {
            bytes = Arrays.copyOf(bytes, 2 * ends[row] + length + Rows.SLACK);
        }
    }

    /** For a field that the file lacks. */
    static final class Absent extends FieldValues {
        @Override
        void start(GroupPages group) {}

        @Override
        void load(int rows) {}
    }
}
