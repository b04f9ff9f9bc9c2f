package dev.cef.adapters.file.parquet;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;

/** A column that has one value, or none, in each row. It walks the pages; its subclasses store the values. */
abstract class LeafValues extends FieldValues {
    final ValueType type;

    private final ColumnDescriptor column;

    /** A value is there if its definition level is this. */
    private final int present;

    private final int[] levels = new int[ROWS];
    private final int[] codes = new int[ROWS];
    private @Nullable PageReader pages;
    private boolean hasDictionary;
    private int leftInPage;
    private @Nullable RunReader levelReader;

    /** A page's values come from one of these two. Neither is set where all are missing. */
    private @Nullable RunReader codeReader;

    private @Nullable ValuesReader valueReader;

    LeafValues(SchemaNode leaf) {
        type = ValueType.of(leaf.element());
        column = leaf.descriptor();
        present = leaf.definitions();
    }

    static LeafValues of(SchemaNode leaf) {
        Type physical = leaf.element().type;
        return Set.of(Type.INT32, Type.INT64, Type.FLOAT, Type.DOUBLE).contains(physical)
                ? new TypedValues(leaf)
                : new TextValues(leaf);
    }

    abstract void useDictionary(Dictionary dictionary);

    abstract void setMissing(int row);

    abstract void setFromDictionary(int row, int code);

    abstract void setNext(int row, ValuesReader values);

    @Override
    final boolean isTime() {
        return type.isTime();
    }

    @Override
    final void start(PageReadStore group) {
        pages = group.getPageReader(column);
        if (pages.getTotalValueCount() != group.getRowCount()) {
            throw new IllegalArgumentException("a column has another length than its row group");
        }
        leftInPage = 0;
        DictionaryPage dictionary = pages.readDictionaryPage();
        hasDictionary = dictionary != null;
        if (dictionary != null) {
            useDictionary(dictionary.decode(column));
        }
    }

    @Override
    void load(int rows) {
        int done = 0;
        while (done < rows) {
            if (leftInPage == 0) {
                startPage(requireNonNull(pages).readPage());
            }
            int count = Math.min(rows - done, leftInPage);
            load(done, count);
            leftInPage -= count;
            done += count;
        }
    }

    private void load(int first, int count) {
        if (levelReader != null) {
            levelReader.read(levels, count);
        }
        boolean coded = codeReader != null;
        if (codeReader != null) {
            int values = 0;
            for (int at = 0; at < count; at++) {
                values += levels[at] == present ? 1 : 0;
            }
            codeReader.read(codes, values);
        }
        int next = 0;
        for (int at = 0; at < count; at++) {
            if (levels[at] != present) {
                setMissing(first + at);
            } else if (coded) {
                setFromDictionary(first + at, codes[next++]);
            } else {
                setNext(first + at, requireNonNull(valueReader));
            }
        }
    }

    private void startPage(DataPage page) {
        leftInPage = page.getValueCount();
        try {
            if (page instanceof DataPageV2 second) {
                startLevels(buffer(second.getDefinitionLevels()));
                startValues(buffer(second.getData()), second.getDataEncoding());
                return;
            }
            DataPageV1 first = (DataPageV1) page;
            ByteBuffer content = buffer(first.getBytes());
            if (present > 0) {
                if (first.getDlEncoding() != Encoding.RLE) {
                    throw new IOException("the levels are in an encoding that is no longer written");
                }
                int length = content.getInt();
                startLevels(content.slice(content.position(), length));
                content.position(content.position() + length);
            }
            startValues(content, first.getValueEncoding());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void startLevels(ByteBuffer content) {
        levelReader = present == 0 ? null : new RunReader(content, BytesUtils.getWidthFromMaxInt(present));
    }

    private void startValues(ByteBuffer content, Encoding encoding) throws IOException {
        codeReader = null;
        valueReader = null;
        if (content.hasRemaining() && encoding.usesDictionary() && hasDictionary) {
            codeReader = new RunReader(content, content.get());
        } else if (content.hasRemaining()) {
            valueReader = encoding.getValuesReader(column, ValuesType.VALUES);
            valueReader.initFromPage(leftInPage, ByteBufferInputStream.wrap(content.slice()));
        }
    }

    private static ByteBuffer buffer(BytesInput bytes) throws IOException {
        return bytes.toInputStream().slice((int) bytes.size()).order(ByteOrder.LITTLE_ENDIAN);
    }
}
