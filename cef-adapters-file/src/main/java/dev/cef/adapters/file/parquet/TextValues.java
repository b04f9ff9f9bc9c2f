package dev.cef.adapters.file.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.cell.PlainText;
import java.util.Arrays;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.io.api.Binary;

/** A column of texts, or of values that are turned into text as they are read: booleans, decimals, UUIDs and old timestamps. */
final class TextValues extends LeafValues {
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
    void setFromDictionary(int row, int code) {
        put(row, coded[code]);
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
    boolean isNumber(int row) {
        return type.isNumber() && ends[row + 1] > ends[row];
    }

    /** Text that is ASCII and has no padding is a cell as it is. */
    private byte[] cell(Binary value) {
        byte[] stored = value.getBytes();
        boolean plain = type.kind() == ValueType.Kind.TEXT
                && (stored.length == 0 || (stored[0] > ' ' && stored[stored.length - 1] > ' '));
        for (byte next : stored) {
            plain &= next >= 0;
        }
        return plain ? stored : PlainText.of(type.text(value)).getBytes(UTF_8);
    }
}
