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
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** The frame of a Parquet file: row groups with one Snappy page of values a column, and then the footer. It never seeks, so a pipe will do. */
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
        ParquetColumn.Page dictionary = page.dictionary();
        ColumnMetaData about = new ColumnMetaData()
                .setEncodings(
                        dictionary == null
                                ? List.of(Encoding.PLAIN, Encoding.RLE)
                                : List.of(Encoding.PLAIN, Encoding.RLE, Encoding.RLE_DICTIONARY))
                .setCodec(CompressionCodec.SNAPPY)
                .setNum_values(page.count());
        if (dictionary != null) {
            about.setDictionary_page_offset(position);
            PageHeader header = new PageHeader()
                    .setType(PageType.DICTIONARY_PAGE)
                    .setDictionary_page_header(new DictionaryPageHeader(dictionary.count(), Encoding.PLAIN));
            writePage(header, dictionary.bytes(), about, out);
        }
        about.setData_page_offset(position);
        Encoding values = dictionary == null ? Encoding.PLAIN : Encoding.RLE_DICTIONARY;
        PageHeader header = new PageHeader()
                .setType(PageType.DATA_PAGE)
                .setData_page_header(new DataPageHeader(page.count(), values, Encoding.RLE, Encoding.RLE));
        writePage(header, page.bytes(), about, out);
        return new ColumnChunk(0).setMeta_data(about);
    }

    /** Fills in the header's sizes, and adds them to the chunk's. */
    private void writePage(PageHeader header, byte[] content, ColumnMetaData chunk, Utf8Buffer out) throws IOException {
        byte[] packed = new byte[snappy.maxCompressedLength(content.length)];
        int length = snappy.compress(content, 0, content.length, packed, 0, packed.length);
        ByteArrayOutputStream head = new ByteArrayOutputStream();
        Util.writePageHeader(header.setUncompressed_page_size(content.length).setCompressed_page_size(length), head);
        out.put(head.toByteArray());
        out.put(packed, length);
        chunk.setTotal_uncompressed_size(chunk.total_uncompressed_size + head.size() + content.length)
                .setTotal_compressed_size(chunk.total_compressed_size + head.size() + length);
        position += head.size() + length;
    }
}
