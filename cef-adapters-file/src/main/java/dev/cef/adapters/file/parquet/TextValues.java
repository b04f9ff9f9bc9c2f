package dev.cef.adapters.file.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.cell.PlainText;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;

/** A column of texts, or of values that are turned into text as they are read: booleans, decimals, UUIDs and old timestamps. */
final class TextValues extends LeafValues {
    /** In a plain page each value follows its length. */
    private static final VarHandle LENGTH = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    private byte[][] coded = {};

    TextValues(SchemaNode leaf) {
        super(leaf);
    }

    @Override
    void useDictionary(Dictionary dictionary) {
        coded = new byte[dictionary.getMaxId() + 1][];
        Arrays.setAll(coded, code -> cell(dictionary.decodeToBinary(code)));
    }

    @Override
    void setMissing(int row) {
        ends[row + 1] = ends[row];
    }

    @Override
    void setFromDictionary(int from, int to, int[] codes) {
        for (int row = from; row < to; row++) {
            put(row, coded[codes[row - from]]);
        }
    }

    @Override
    void setNext(int row, ValuesReader values) {
        if (type.kind() == ValueType.Kind.BOOLEAN) {
            put(row, String.valueOf(values.readBoolean()));
        } else {
            put(row, cell(values.readBytes()));
        }
    }

    @Override
    boolean readsPlain() {
        return type.physical() == Type.BYTE_ARRAY;
    }

    @Override
    @SuppressWarnings("ByteBufferBackingArray") // Pages are read into arrays.
    void setPlain(int from, int to, ByteBuffer values) {
        byte[] page = values.array();
        int at = values.arrayOffset() + values.position();
        int end = values.arrayOffset() + values.limit();
        for (int row = from; row < to; row++) {
            int length = (int) LENGTH.get(page, at);
            at = Objects.checkFromIndexSize(at + Integer.BYTES, length, end);
            if (isCell(page, at, at + length)) {
                put(row, page, at, length);
            } else {
                put(row, cell(Binary.fromReusedByteArray(page, at, length)));
            }
            at += length;
        }
        values.position(at - values.arrayOffset());
    }

    @Override
    boolean isNumber(int row) {
        return type.isNumber() && ends[row + 1] > ends[row];
    }

    private byte[] cell(Binary value) {
        byte[] stored = value.getBytes();
        return isCell(stored, 0, stored.length)
                ? stored
                : PlainText.of(type.text(value)).getBytes(UTF_8);
    }

    /** Text that is ASCII and has no padding is a cell as it is. */
    private boolean isCell(byte[] stored, int from, int to) {
        int bits = 0;
        for (int at = from; at < to; at++) {
            bits |= stored[at];
        }
        return type.kind() == ValueType.Kind.TEXT
                && bits >= 0
                && (from == to || (stored[from] > ' ' && stored[to - 1] > ' '));
    }
}
