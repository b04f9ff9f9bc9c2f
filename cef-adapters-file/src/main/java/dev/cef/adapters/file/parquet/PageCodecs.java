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
final class PageCodecs {
    private PageCodecs() {}

    /** Null for a codec that is not read. */
    static byte @Nullable [] unpack(CompressionCodec codec, byte[] packed, int size) throws IOException {
        if (codec == CompressionCodec.UNCOMPRESSED || codec == CompressionCodec.LZO) {
            return codec == CompressionCodec.LZO ? null : packed;
        }
        byte[] page = new byte[size];
        long length = switch (codec) {
            case SNAPPY -> new SnappyDecompressor().decompress(packed, 0, packed.length, page, 0, size);
            case ZSTD -> Zstd.decompress(page, packed);
            case GZIP -> fill(new GZIPInputStream(new ByteArrayInputStream(packed), 1 << 16), page);
            case BROTLI -> fill(new BrotliInputStream(new ByteArrayInputStream(packed)), page);
            default -> lz4(packed, page, codec == CompressionCodec.LZ4);
        };
        if (length != size) {
            throw new IOException("a page has another size than its header says");
        }
        return page;
    }

    /** Reading to the end makes gzip check its sum. */
    private static int fill(InputStream in, byte[] page) throws IOException {
        try (in) {
            return in.readNBytes(page, 0, page.length) + (in.read() < 0 ? 0 : 1);
        }
    }

    /** Under the old codec Hadoop puts both lengths before each block, and other writers do not. */
    private static int lz4(byte[] packed, byte[] page, boolean old) {
        ByteBuffer frames = ByteBuffer.wrap(packed);
        Lz4Decompressor lz4 = new Lz4Decompressor();
        int length = 0;
        while (old && frames.remaining() > 2 * Integer.BYTES) {
            int unpacked = frames.getInt();
            int block = frames.getInt();
            if (block < 0 || block > frames.remaining() || unpacked < 0 || unpacked > page.length - length) {
                break;
            }
            length += lz4.decompress(packed, frames.position(), block, page, length, unpacked);
            frames.position(frames.position() + block);
        }
        return length > 0 ? length : lz4.decompress(packed, 0, packed.length, page, 0, page.length);
    }
}
