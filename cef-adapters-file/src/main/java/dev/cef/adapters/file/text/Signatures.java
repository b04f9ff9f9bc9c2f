package dev.cef.adapters.file.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** What a file's first bytes say of it. */
final class Signatures {
    static final int LENGTH = 512;

    private static final String EXPORT = "; save or export it as CSV";
    private static final String UNPACK = "; unpack it first";

    /** One character a byte. */
    private final String head;

    Signatures(byte[] bytes, int length) {
        head = new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
    }

    /** Zstandard may start with a frame that is to be skipped. */
    @Nullable
    Packing packing() {
        if (starts(0x1F, 0x8B)) {
            return Packing.GZIP;
        } else if (starts(0x28, 0xB5, 0x2F, 0xFD) || (head.startsWith("*M\u0018", 1) && head.charAt(0) >> 4 == 5)) {
            return Packing.ZSTD;
        } else if (head.startsWith("BZh") && (head.startsWith("1AY&SY", 4) || head.startsWith("\u0017rE8P", 4))) {
            return Packing.BZIP2;
        }
        return starts(0xFD, '7', 'z', 'X', 'Z') ? Packing.XZ : null;
    }

    /** A header may well start with PAR1, but no control code follows it there. */
    TextFile.Content content() {
        if (starts('P', 'K', 3, 4) || starts('P', 'K', 5, 6)) {
            return TextFile.Content.ZIP;
        }
        return starts('P', 'A', 'R', '1', 0x15) || starts('P', 'A', 'R', 'E', 0x15)
                ? TextFile.Content.PARQUET
                : TextFile.Content.TEXT;
    }

    /** The encoding that a byte-order mark declares. */
    @Nullable
    Charset marked() {
        if (starts(0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        } else if (starts(0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (starts(0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        return starts(0xFF, 0xFE) ? StandardCharsets.UTF_16LE : starts(0xFE, 0xFF) ? StandardCharsets.UTF_16BE : null;
    }

    /** UTF-16 without a mark shows by its zeros, which fall on every other byte. */
    @Nullable
    Charset wide() {
        int[] zeros = new int[2];
        for (int at = 0; at < head.length(); at++) {
            zeros[at & 1] += head.charAt(at) == 0 ? 1 : 0;
        }
        if (Math.max(zeros[0], zeros[1]) * 4 <= head.length() || Math.min(zeros[0], zeros[1]) * 32 > head.length()) {
            return null;
        }
        return zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE;
    }

    /** A known kind of binary file, with the remedy. */
    @Nullable
    String binaryKind() {
        if (starts(0xD0, 0xCF, 0x11, 0xE0)) {
            return "an old Excel spreadsheet (xls), or one with a password; save it as plain xlsx or as CSV";
        } else if (head.startsWith("ARROW1\0")) {
            return "an Arrow file" + EXPORT;
        } else if (starts('O', 'b', 'j', 1)) {
            return "an Avro file" + EXPORT;
        } else if (starts(0x89, 'H', 'D', 'F')) {
            return "an HDF5 file" + EXPORT;
        } else if (head.startsWith("SQLite format 3\0")) {
            return "an SQLite database" + EXPORT;
        } else if (head.startsWith("%PDF-")) {
            return "a PDF document; give the table as CSV";
        } else if (starts(0x89, 'P', 'N', 'G') || starts(0xFF, 0xD8, 0xFF)) {
            return "an image; give the table as CSV";
        } else if (packing() != null) {
            return "a file with many layers of compression" + UNPACK;
        } else if (starts('7', 'z', 0xBC, 0xAF)) {
            return "a 7-Zip archive" + UNPACK;
        }
        return head.startsWith("ustar", 257) && head.indexOf(0) >= 0 ? "a tar archive" + UNPACK : null;
    }

    /** Text has the odd control code, but not many. */
    boolean looksBinary() {
        int codes = 0;
        int zeros = 0;
        for (int at = 0; at < head.length(); at++) {
            char c = head.charAt(at);
            zeros += c == 0 ? 1 : 0;
            codes += (c > 1 && c < '\t') || (c > '\r' && c < 0x1A) ? 1 : 0;
        }
        return codes * 32 > head.length() + 32 || zeros * 2 > head.length();
    }

    private boolean starts(int... bytes) {
        for (int at = 0; at < bytes.length; at++) {
            if (at == head.length() || head.charAt(at) != bytes[at]) {
                return false;
            }
        }
        return true;
    }
}
