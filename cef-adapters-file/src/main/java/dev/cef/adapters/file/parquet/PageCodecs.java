package dev.cef.adapters.file.parquet;

import com.github.luben.zstd.Zstd;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks a page. */
@SuppressWarnings("ByteBufferBackingArray") // Pages are read into arrays.
final class PageCodecs {
    private PageCodecs() {}

    /** Null for a codec that is not read. {@code packed} is a slice of an array. */
    static @Nullable ByteBuffer unpack(CompressionCodec codec, ByteBuffer packed, int size, PageBuffers room)
            throws IOException {
        if (codec == CompressionCodec.UNCOMPRESSED || codec == CompressionCodec.LZO) {
            return codec == CompressionCodec.LZO ? null : packed;
        }
        byte[] bytes = packed.array();
        int from = packed.arrayOffset();
        int count = packed.remaining();
        byte[] page = room.unpacked(size);
        long length = switch (codec) {
            case SNAPPY -> new SnappyDecompressor().decompress(bytes, from, count, page, 0, size);
            case ZSTD -> Zstd.decompressByteArray(page, 0, size, bytes, from, count);
            case GZIP -> fill(new GZIPInputStream(new ByteArrayInputStream(bytes, from, count), 1 << 16), page, size);
            case BROTLI -> fill(new BrotliInputStream(new ByteArrayInputStream(bytes, from, count)), page, size);
            default -> lz4(packed, page, size, codec == CompressionCodec.LZ4);
        };
        if (length != size) {
            throw new IOException("a page has another size than its header says");
        }
        return ByteBuffer.wrap(page, 0, size).slice();
    }

    /** Reading to the end makes gzip check its sum. */
    private static int fill(InputStream in, byte[] page, int size) throws IOException {
        try (in) {
            return in.readNBytes(page, 0, size) + (in.read() < 0 ? 0 : 1);
        }
    }

    /** Under the old codec Hadoop puts both lengths before each block, and other writers do not. */
    private static int lz4(ByteBuffer packed, byte[] page, int size, boolean old) {
        ByteBuffer frames = packed.duplicate();
        Lz4Decompressor lz4 = new Lz4Decompressor();
        int length = 0;
        while (old && frames.remaining() > 2 * Integer.BYTES) {
            int unpacked = frames.getInt();
            int block = frames.getInt();
            if (block < 0 || block > frames.remaining() || unpacked < 0 || unpacked > size - length) {
                break;
            }
            length += lz4.decompress(
                    packed.array(), packed.arrayOffset() + frames.position(), block, page, length, unpacked);
            frames.position(frames.position() + block);
        }
        return length > 0
                ? length
                : lz4.decompress(packed.array(), packed.arrayOffset(), packed.remaining(), page, 0, size);
    }
}
