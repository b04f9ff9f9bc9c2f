package dev.cef.adapters.file.text;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.tukaani.xz.XZInputStream;

/** The kinds of compressed stream. Each library is loaded only when its kind is met. */
enum Packing {
    GZIP,
    ZSTD,
    BZIP2,
    XZ;

    /** All parts of a file that was joined from several. */
    InputStream unpack(InputStream packed) throws IOException {
        return this == GZIP ? WholeGzip.of(packed) : Libraries.unpack(this, new BufferedInputStream(packed, 1 << 16));
    }

    /** Apart, since Java loads the classes that a method names when it checks that method's class. */
    private static final class Libraries {
        /** What {@code zstd --long=31} writes. */
        private static final int LONGEST_WINDOW_BITS = 31;

        static InputStream unpack(Packing kind, InputStream packed) throws IOException {
            if (kind == ZSTD) {
                return new ZstdInputStreamNoFinalizer(packed).setLongMax(LONGEST_WINDOW_BITS);
            }
            int kilobytes =
                    (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 2 / 1024);
            return kind == BZIP2 ? new BZip2CompressorInputStream(packed, true) : new XZInputStream(packed, kilobytes);
        }
    }
}
