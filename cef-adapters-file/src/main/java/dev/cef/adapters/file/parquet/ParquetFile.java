package dev.cef.adapters.file.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.text.TextFile;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limits;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Util;

/** An open Parquet file: its footer, and the pages of each row group. */
final class ParquetFile implements AutoCloseable {
    /** The footer's length, and PAR1. */
    private static final int TAIL_BYTES = 8;

    private final TextFile file;
    private final RandomAccessFile content;
    private final long size;
    private final FileMetaData footer;
    private final SchemaNode root;

    ParquetFile(TextFile file, Path path) {
        this.file = file;
        try {
            content = new RandomAccessFile(path.toFile(), "r");
            size = content.length();
        } catch (IOException e) {
            throw file.failure(e);
        }
        try {
            ByteBuffer tail =
                    ByteBuffer.wrap(read(size - TAIL_BYTES, TAIL_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
            int length = tail.getInt();
            if (!UTF_8.decode(tail).toString().equals("PAR1")) {
                throw new EOFException("it does not end in PAR1");
            }
            footer = Util.readFileMetaData(new ByteArrayInputStream(read(size - TAIL_BYTES - length, length)), length);
            root = SchemaNode.root(footer.schema);
            if (footer.isSetEncryption_algorithm()) {
                throw new IOException("it is encrypted");
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw new InputException(
                    file.name()
                            + ": this Parquet file is cut off, damaged or encrypted, so that its footer cannot be read;"
                            + " fetch or write it again",
                    e);
        }
    }

    SchemaNode root() {
        return root;
    }

    int groups() {
        return footer.row_groups.size();
    }

    GroupPages group(int index) {
        return new GroupPages(this, footer.row_groups.get(index));
    }

    long size() {
        return size;
    }

    Limits limits() {
        return file.limits();
    }

    byte[] read(long position, int length) throws IOException {
        return read(position, length, PageBuffers.FRESH);
    }

    /** What is read lies at the start of the array. */
    byte[] read(long position, int length, PageBuffers buffers) throws IOException {
        if (position < 0 || length < 0 || position + length > size) {
            throw new EOFException("a part lies outside the file");
        }
        byte[] bytes = buffers.packed(length);
        content.seek(position);
        content.readFully(bytes, 0, length);
        return bytes;
    }

    InputException refusal(String causeAndRemedy) {
        return new InputException(file.name() + ": " + causeAndRemedy);
    }

    @Override
    public void close() {
        try {
            content.close();
        } catch (IOException e) {
            throw file.failure(e);
        }
    }
}
