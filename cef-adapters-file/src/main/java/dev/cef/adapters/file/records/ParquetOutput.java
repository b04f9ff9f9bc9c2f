package dev.cef.adapters.file.records;

import io.airlift.compress.snappy.SnappyCompressor;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** The frame of a Parquet file: row groups with one Snappy page a column, and then the footer. It never seeks, so a pipe will do. */
final class ParquetOutput {
    private static final byte[] MAGIC = Utf8Buffer.of("PAR1");

    private final List<ParquetColumn> columns;
    private final List<RowGroup> groups = new ArrayList<>();
    private final SnappyCompressor snappy = new SnappyCompressor();
    private long position;
    private long rows;
    private boolean finished;

    ParquetOutput(List<ParquetColumn> columns, Utf8Buffer out) {
        this.columns = columns;
        out.put(MAGIC);
        position = MAGIC.length;
    }

    /** Each column has been given a value. */
    void endRow(boolean endsGroup, Utf8Buffer out) {
        rows++;
        if (endsGroup) {
            writeGroup(out);
        }
    }

    /** A second call does nothing. */
    void finish(Utf8Buffer out) {
        if (finished) {
            return;
        }
        finished = true;
        if (rows > 0) {
            writeGroup(out);
        }
        List<SchemaElement> schema =
                new ArrayList<>(List.of(new SchemaElement("record").setNum_children(columns.size())));
        for (int column = 0; column < columns.size(); column++) {
            List<SchemaElement> own = columns.get(column).schema();
            schema.addAll(own);
            for (RowGroup group : groups) {
                group.columns
                        .get(column)
                        .meta_data
                        .setType(own.get(own.size() - 1).type)
                        .setPath_in_schema(
                                own.stream().map(SchemaElement::getName).toList());
            }
        }
        FileMetaData footer = new FileMetaData(
                        1,
                        schema,
                        groups.stream().mapToLong(RowGroup::getNum_rows).sum(),
                        groups)
                .setKey_value_metadata(List.of(new KeyValue("cef.records.version").setValue("1")));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            Util.writeFileMetaData(footer, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        out.put(bytes.toByteArray());
        out.put(ByteBuffer.allocate(Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(bytes.size())
                .array());
        out.put(MAGIC);
    }

    private void writeGroup(Utf8Buffer out) {
        List<ColumnChunk> chunks = new ArrayList<>();
        try {
            for (ParquetColumn column : columns) {
                chunks.add(writeChunk(column.takePage(), out));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        groups.add(new RowGroup(
                chunks,
                chunks.stream()
                        .mapToLong(chunk -> chunk.meta_data.total_uncompressed_size)
                        .sum(),
                rows));
        rows = 0;
    }

    private ColumnChunk writeChunk(ParquetColumn.Page page, Utf8Buffer out) throws IOException {
        int size = page.bytes().length;
        byte[] packed = new byte[snappy.maxCompressedLength(size)];
        int length = snappy.compress(page.bytes(), 0, size, packed, 0, packed.length);
        ByteArrayOutputStream header = new ByteArrayOutputStream();
        Util.writePageHeader(
                new PageHeader(PageType.DATA_PAGE, size, length)
                        .setData_page_header(
                                new DataPageHeader(page.count(), Encoding.PLAIN, Encoding.RLE, Encoding.RLE)),
                header);
        out.put(header.toByteArray());
        out.put(packed, length);
        ColumnMetaData about = new ColumnMetaData()
                .setEncodings(List.of(Encoding.PLAIN, Encoding.RLE))
                .setCodec(CompressionCodec.SNAPPY)
                .setNum_values(page.count())
                .setTotal_uncompressed_size((long) header.size() + size)
                .setTotal_compressed_size((long) header.size() + length)
                .setData_page_offset(position);
        position += about.total_compressed_size;
        return new ColumnChunk(0).setMeta_data(about);
    }
}
