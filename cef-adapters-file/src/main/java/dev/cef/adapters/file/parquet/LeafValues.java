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
    private final PageBuffers buffers = PageBuffers.reusing();
    private @Nullable PageReader pages;
    private boolean hasDictionary;
    private int leftInPage;
    private @Nullable RunReader levelReader;

    /** A page's values come from one of these three. None is set where all are missing. */
    private @Nullable RunReader codeReader;

    private @Nullable ValuesReader valueReader;

    /** Plain values, which are read in place: the library makes objects for each. */
    private @Nullable ByteBuffer plain;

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

    /** For rows that all have a value. {@code codes} starts with their places in the dictionary. */
    abstract void setFromDictionary(int from, int to, int[] codes);

    abstract void setNext(int row, ValuesReader values);

    /** Whether {@link #setPlain} can read this column's type. */
    abstract boolean readsPlain();

    /** Takes the next values from a page in the plain encoding, for rows that all have one. */
    abstract void setPlain(int from, int to, ByteBuffer values);

    @Override
    final boolean isTime() {
        return type.isTime();
    }

    @Override
    final void start(GroupPages group) {
        pages = group.pages(column, buffers);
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
        int at = 0;
        while (at < count) {
            int end = at;
            while (end < count && levels[end] == present) {
                end++;
            }
            if (end > at) {
                setPresent(first + at, first + end);
                at = end;
            } else {
                setMissing(first + at++);
            }
        }
    }

    /** Stretches of values are taken whole, since short loops with no choice in them are fast. */
    private void setPresent(int from, int to) {
        if (codeReader != null) {
            codeReader.read(codes, to - from);
            setFromDictionary(from, to, codes);
        } else if (plain != null) {
            setPlain(from, to, plain);
        } else {
            for (int row = from; row < to; row++) {
                setNext(row, requireNonNull(valueReader));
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
        plain = null;
        if (content.hasRemaining() && encoding.usesDictionary() && hasDictionary) {
            codeReader = new RunReader(content, content.get());
        } else if (encoding == Encoding.PLAIN && readsPlain()) {
            plain = content;
        } else if (content.hasRemaining()) {
            valueReader = encoding.getValuesReader(column, ValuesType.VALUES);
            valueReader.initFromPage(leftInPage, ByteBufferInputStream.wrap(content.slice()));
        }
    }

    private static ByteBuffer buffer(BytesInput bytes) throws IOException {
        return bytes.toInputStream().slice((int) bytes.size()).order(ByteOrder.LITTLE_ENDIAN);
    }
}
