package dev.cef.adapters.file.records;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.dictionary.DictionaryValuesWriter.PlainBinaryDictionaryValuesWriter;
import org.apache.parquet.column.values.plain.BooleanPlainValuesWriter;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridValuesWriter;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.NanoSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.Binary;
import org.jspecify.annotations.Nullable;

/** One optional column of a Parquet file that is being written: its place in the schema, and the page that is being filled. */
final class ParquetColumn {
    private static final int FIRST_BYTES = 1 << 10;
    private static final int SLAB_BYTES = 1 << 20;

    enum Kind {
        TEXT,
        WHOLE,
        REAL,
        BOOLEAN,
        TIME,
        REALS
    }

    /** The content of a page of {@code count} values, nulls among them. With a dictionary, the values are places in that. */
    record Page(byte[] bytes, int count, @Nullable Page dictionary) {}

    private final String name;
    private final ValuesWriter repetitions = levels(1);
    private final ValuesWriter definitions;
    private ValuesWriter values = new PlainValuesWriter(FIRST_BYTES, SLAB_BYTES, HeapByteBufferAllocator.getInstance());

    /** Null until the first value shows it. Pages of nulls are the same for every type, and the schema is written last. */
    private @Nullable Kind kind;

    private int count;

    ParquetColumn(String name, @Nullable Kind kind) {
        this.name = name;
        definitions = levels(kind == Kind.REALS ? 2 : 1);
        if (kind != null) {
            settle(kind);
        }
    }

    private static ValuesWriter levels(int bits) {
        return new RunLengthBitPackingHybridValuesWriter(
                bits, FIRST_BYTES, SLAB_BYTES, HeapByteBufferAllocator.getInstance());
    }

    private static Kind kindOf(Object value) {
        return value instanceof Double
                ? Kind.REAL
                : value instanceof Boolean ? Kind.BOOLEAN : value instanceof Instant ? Kind.TIME : Kind.TEXT;
    }

    private void settle(Kind found) {
        kind = found;
        values = found == Kind.BOOLEAN ? new BooleanPlainValuesWriter() : found == Kind.TEXT ? coded() : values;
    }

    /** Texts repeat from record to record, so each is written once for a row group. The group's size bounds the dictionary. */
    private static ValuesWriter coded() {
        return new PlainBinaryDictionaryValuesWriter(
                Integer.MAX_VALUE, Encoding.RLE_DICTIONARY, Encoding.PLAIN, HeapByteBufferAllocator.getInstance());
    }

    /** Adds a row's value, and tells about how many bytes the page has. A column that had no kind must get values of one. */
    long add(@Nullable Object value) {
        if (kind == Kind.REALS) {
            addList((double @Nullable []) value);
            return values.getBufferedSize();
        }
        count++;
        definitions.writeInteger(value == null ? 0 : 1);
        if (value != null) {
            addValue(value);
        }
        return kind == Kind.TEXT ? values.getAllocatedSize() : values.getBufferedSize();
    }

    private void addValue(Object value) {
        if (kind == null) {
            settle(kindOf(value));
        }
        if (kind == Kind.TEXT) {
            values.writeBytes(Binary.fromString(MeasureText.of(value)));
        } else if (value instanceof Long || value instanceof Integer) {
            values.writeLong(((Number) value).longValue());
        } else if (kindOf(value) != kind) {
            throw new InputException("--format parquet: " + Words.quote(name)
                    + " has values of two types; make it one, or give --format jsonl");
        } else if (value instanceof Instant time) {
            values.writeLong(time.getEpochSecond() * 1_000_000_000 + time.getNano());
        } else if (value instanceof Boolean truth) {
            values.writeBoolean(truth);
        } else {
            values.writeDouble((Double) value);
        }
    }

    private void addList(double @Nullable [] list) {
        int length = list == null ? 0 : list.length;
        for (int at = 0; at < Math.max(1, length); at++) {
            count++;
            repetitions.writeInteger(at == 0 ? 0 : 1);
            definitions.writeInteger(list == null ? 0 : length == 0 ? 1 : 2);
            if (list != null && length > 0) {
                values.writeDouble(list[at]);
            }
        }
    }

    /** Starts a new page. */
    Page takePage() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        // A dictionary's writer cannot write a page of no values.
        boolean hasValues = kind != Kind.TEXT || values.getBufferedSize() > 0;
        for (ValuesWriter part : kind == Kind.REALS
                ? List.of(repetitions, definitions, values)
                : hasValues ? List.of(definitions, values) : List.of(definitions)) {
            part.getBytes().writeAllTo(bytes);
            part.reset();
        }
        Page page = new Page(bytes.toByteArray(), count, kind == Kind.TEXT && hasValues ? takeDictionary() : null);
        count = 0;
        return page;
    }

    private Page takeDictionary() throws IOException {
        DictionaryPage dictionary = values.toDictPageAndClose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        dictionary.getBytes().writeAllTo(bytes);
        values = coded();
        return new Page(bytes.toByteArray(), dictionary.getDictionarySize(), null);
    }

    /** From the column down to its values. */
    List<SchemaElement> schema() {
        SchemaElement column = new SchemaElement(name).setRepetition_type(FieldRepetitionType.OPTIONAL);
        return switch (Objects.requireNonNullElse(kind, Kind.REAL)) {
            case TEXT ->
                List.of(column.setType(Type.BYTE_ARRAY)
                        .setConverted_type(ConvertedType.UTF8)
                        .setLogicalType(LogicalType.STRING(new StringType())));
            case WHOLE -> List.of(column.setType(Type.INT64));
            case REAL -> List.of(column.setType(Type.DOUBLE));
            case BOOLEAN -> List.of(column.setType(Type.BOOLEAN));
            case TIME ->
                List.of(column.setType(Type.INT64)
                        .setLogicalType(LogicalType.TIMESTAMP(
                                new TimestampType(true, org.apache.parquet.format.TimeUnit.NANOS(new NanoSeconds())))));
            case REALS ->
                List.of(
                        column.setNum_children(1)
                                .setConverted_type(ConvertedType.LIST)
                                .setLogicalType(LogicalType.LIST(new ListType())),
                        new SchemaElement("list")
                                .setRepetition_type(FieldRepetitionType.REPEATED)
                                .setNum_children(1),
                        new SchemaElement("element")
                                .setRepetition_type(FieldRepetitionType.REQUIRED)
                                .setType(Type.DOUBLE));
        };
    }
}
