package dev.cef.adapters.file.text;

import dev.cef.adapters.file.cell.PlainText;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Cells as text. Whatever is not UTF-8 is Windows-1252, byte by byte, so the place of a file's first odd byte does not
 * matter, and neither does a file that was joined from both.
 */
public final class Decoding {
    /** Western words have a few accents; so many odd bytes in a row are another script's. */
    private static final int FOREIGN_RUN = 4;

    private Decoding() {}

    public static String decode(byte[] bytes, int from, int to) {
        if (isAscii(bytes, from, to)) {
            return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
        }
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
        CharBuffer out = CharBuffer.allocate(to - from);
        while (decoder.decode(in, out, true).isError()) {
            byte odd = in.get();
            char c = new String(new byte[] {odd}, Charset.forName("windows-1252")).charAt(0);
            // Five bytes have no letter; they stay distinct, as in a browser.
            out.put(c == '\ufffd' ? (char) (odd & 0xFF) : c);
        }
        return out.flip().toString();
    }

    static String cell(byte[] bytes, int from, int to) {
        return PlainText.of(decode(bytes, from, to));
    }

    static boolean isUtf8(byte[] bytes, int from, int to) {
        return isAscii(bytes, from, to)
                || !StandardCharsets.UTF_8
                        .newDecoder()
                        .decode(ByteBuffer.wrap(bytes, from, to - from), CharBuffer.allocate(to - from), true)
                        .isError();
    }

    /** Whether bytes that are not UTF-8 are no Western text either. */
    public static boolean looksForeign(byte[] bytes, int from, int to) {
        int run = 0;
        for (int at = from; at < to && run < FOREIGN_RUN; at++) {
            run = bytes[at] >= 0 || bytes[at] == (byte) 0xA0 ? 0 : run + 1;
        }
        return run >= FOREIGN_RUN || decode(bytes, from, to).chars().anyMatch(c -> c >= 0x80 && c < 0xA0);
    }

    static InputException foreign(String place, String text, String column) {
        return new InputException(
                place + ": " + Words.quote(text) + " in column " + Words.quote(column)
                        + " looks like neither UTF-8 nor Windows-1252; name the file's encoding, as in --encoding windows-1251, GBK or Shift_JIS");
    }

    static String note(String place) {
        return place + ": not UTF-8, so read as Windows-1252; if that is wrong, give --encoding";
    }

    private static boolean isAscii(byte[] bytes, int from, int to) {
        for (int at = from; at < to; at++) {
            if (bytes[at] < 0) {
                return false;
            }
        }
        return true;
    }
}
