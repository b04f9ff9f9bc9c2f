package dev.cef.adapters.file.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import dev.cef.adapters.file.cell.RowBlock;
import dev.cef.domain.event.EventBatch;

/** The objects on the next lines, for as long as each has a line to itself and fits a known {@link JsonShape}. */
final class JsonBlock implements RowBlock {
    private static final int MOST_VALUES = 1 << 14;

    private final JsonSplitter pieces;
    private final JsonShapes shapes;
    private final int fields;
    private final JsonShape.Values values;
    private final int[] objectStarts;
    private final int[] objectEnds;
    private int size;

    JsonBlock(JsonSplitter pieces, JsonShapes shapes, int fields) {
        this.pieces = pieces;
        this.shapes = shapes;
        this.fields = fields;
        objectStarts = new int[Math.min(EventBatch.CAPACITY, MOST_VALUES / (fields + 1))];
        objectEnds = new int[objectStarts.length];
        values = new JsonShape.Values(objectStarts.length * fields);
    }

    /** False if the next line is no such object. */
    boolean fill(int most) {
        byte[] bytes = pieces.bytes();
        int reach = pieces.reach();
        int at = pieces.end();
        for (size = 0; size < Math.min(most, objectStarts.length) && at < reach - 2; size++) {
            at += bytes[at] == ',' ? 1 : 0;
            at += bytes[at] == '\r' ? 1 : 0;
            objectStarts[size] = at + 1;
            at = bytes[at] == '\n' ? shapes.fit(bytes, at + 1, reach, values, size * fields) : JsonShape.NO_FIT;
            if (at == JsonShape.NO_FIT) {
                break;
            }
            objectEnds[size] = at;
        }
        return size > 0;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public byte[] bytes(int field) {
        return pieces.bytes();
    }

    /** A string is read as a cell is, by its column's decimal mark; so numbers and strings never share a block. */
    @Override
    public int numbers(int field, int count, double[] into, int offset) {
        int first = 0;
        while (first < count && !values.numbers()[first * fields + field]) {
            first++;
        }
        if (first == count) {
            return UNTYPED;
        }
        for (int row = 0; row < count; row++) {
            int from = start(row, field);
            int length = end(row, field) - from;
            double number = length == 0
                    ? Double.NaN
                    : values.numbers()[row * fields + field]
                            ? JavaDoubleParser.parseDouble(pieces.bytes(), from, length)
                            : Double.POSITIVE_INFINITY;
            if (Double.isInfinite(number)) {
                return row;
            }
            into[offset + row] = number;
        }
        return count;
    }

    @Override
    public int start(int row, int field) {
        return values.starts()[row * fields + field];
    }

    @Override
    public int end(int row, int field) {
        return values.ends()[row * fields + field];
    }

    @Override
    public long line(int row) {
        return pieces.lastLine() + 1 + row;
    }

    @Override
    public void pass(int rows) {
        pieces.skipTo(objectStarts[rows - 1], objectEnds[rows - 1], line(rows - 1));
    }
}
