package dev.cef.adapters.file.parquet;

import dev.cef.domain.fault.Limit;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Objects;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group. Only the page in use is in memory, however large the group is. */
final class ChunkPages implements PageReader {
    /** Most headers are far shorter, but one may hold a page's least and greatest value. */
    private static final int HEADER_BYTES = 512;

    private static final int LONGEST_HEADER = 16 << 20;

    /** A page of this size is never taken for a bomb. */
    private static final int FREE_BYTES = 100_000_000;

    private final ParquetFile file;
    private final ColumnMetaData chunk;
    private final PageBuffers buffers;
    private long position;

    ChunkPages(ParquetFile file, ColumnMetaData chunk, PageBuffers buffers) {
        this.buffers = buffers;
        this.file = file;
        this.chunk = chunk;
        boolean dictionary = chunk.dictionary_page_offset > 0 && chunk.dictionary_page_offset < chunk.data_page_offset;
        position = dictionary ? chunk.dictionary_page_offset : chunk.data_page_offset;
    }

    @Override
    public long getTotalValueCount() {
        return chunk.num_values;
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        long start = position;
        try {
            PageHeader header = header();
            if (header.type != PageType.DICTIONARY_PAGE) {
                position = start;
                return null;
            }
            int count = header.dictionary_page_header.num_values;
            if (count > header.uncompressed_page_size) {
                throw new IOException("a dictionary has more values than bytes");
            }
            return new DictionaryPage(
                    unpack(header, body(header, PageBuffers.FRESH), 0, PageBuffers.FRESH),
                    count,
                    encoding(header.dictionary_page_header.encoding));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public DataPage readPage() {
        try {
            while (true) {
                PageHeader header = header();
                byte[] body = body(header, buffers);
                if (header.type == PageType.DATA_PAGE && header.data_page_header.num_values > 0) {
                    DataPageHeader page = header.data_page_header;
                    return new DataPageV1(
                            unpack(header, body, 0, buffers),
                            page.num_values,
                            header.uncompressed_page_size,
                            null,
                            encoding(page.repetition_level_encoding),
                            encoding(page.definition_level_encoding),
                            encoding(page.encoding));
                } else if (header.type == PageType.DATA_PAGE_V2 && header.data_page_header_v2.num_values > 0) {
                    return secondVersion(header, body);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Its levels stand before its values, and are never packed. */
    private DataPage secondVersion(PageHeader header, byte[] body) throws IOException {
        DataPageHeaderV2 page = header.data_page_header_v2;
        int repetitions = page.repetition_levels_byte_length;
        int levels = repetitions + page.definition_levels_byte_length;
        int length = header.compressed_page_size;
        Objects.checkFromToIndex(repetitions, levels, length);
        return DataPageV2.uncompressed(
                page.num_rows,
                page.num_nulls,
                page.num_values,
                BytesInput.from(body, 0, repetitions),
                BytesInput.from(body, repetitions, levels - repetitions),
                encoding(page.encoding),
                page.is_compressed && levels < length
                        ? unpack(header, body, levels, buffers)
                        : BytesInput.from(ByteBuffer.wrap(body, levels, length - levels)),
                null);
    }

    private PageHeader header() throws IOException {
        for (int length = HEADER_BYTES; ; length *= 32) {
            int present = (int) Math.min(length, file.size() - position);
            ByteArrayInputStream bytes = new ByteArrayInputStream(file.read(position, present));
            try {
                PageHeader header = Util.readPageHeader(bytes);
                position += present - bytes.available();
                return header;
            } catch (IOException perhapsLonger) {
                if (present < length || length >= LONGEST_HEADER) {
                    throw perhapsLonger;
                }
            }
        }
    }

    private byte[] body(PageHeader header, PageBuffers room) throws IOException {
        byte[] body = file.read(position, header.compressed_page_size, room);
        position += header.compressed_page_size;
        if (header.isSetCrc()) {
            CRC32 sum = new CRC32();
            sum.update(body, 0, header.compressed_page_size);
            if ((int) sum.getValue() != header.crc) {
                throw new IOException("a page does not fit its checksum");
            }
        }
        return body;
    }

    private BytesInput unpack(PageHeader header, byte[] body, int from, PageBuffers room) throws IOException {
        int size = header.uncompressed_page_size - from;
        if (size > FREE_BYTES && size / file.limits().get(Limit.SWELL) > header.compressed_page_size) {
            throw file.refusal(
                    "unpacked, a page is " + file.limits().describe(Limit.SWELL, "write the file with smaller pages"));
        }
        ByteBuffer packed =
                ByteBuffer.wrap(body, from, header.compressed_page_size - from).slice();
        ByteBuffer bytes = PageCodecs.unpack(chunk.codec, packed, size, room);
        if (bytes == null) {
            throw file.refusal("its pages are packed with " + chunk.codec
                    + ", which is not read; write it with snappy, zstd or gzip");
        }
        return BytesInput.from(bytes);
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }
}
