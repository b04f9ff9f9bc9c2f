package dev.cef.adapters.file.pattern;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.text.Decoding;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Turns a small file's bytes into text, in whichever encoding an editor saved it. */
final class EditorText {
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private EditorText() {}

    /** The text with no byte-order mark and with {@code \n} for each line end, or null if the bytes are not text. */
    static @Nullable String text(byte[] bytes) {
        Charset evident = evidentCharset(bytes);
        String text = decodeStrictly(bytes, evident == null ? UTF_8 : evident);
        if (text == null && evident == null && !Decoding.looksForeign(bytes, 0, bytes.length)) {
            text = Decoding.decode(bytes, 0, bytes.length);
        }
        if (text == null || text.indexOf(0) >= 0) {
            return null;
        }
        return text.substring(text.startsWith(BYTE_ORDER_MARK) ? 1 : 0)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }

    /** By the byte-order mark, or by the zeros beside a first character in ASCII (YAML 1.2, section 5.2). */
    private static @Nullable Charset evidentCharset(byte[] bytes) {
        int first = bytes.length < 2 ? 0x2020 : ByteBuffer.wrap(bytes).getChar(0);
        int second = bytes.length < 4 ? 0x2020 : ByteBuffer.wrap(bytes).getChar(2);
        if (first == 0) {
            return Charset.forName("UTF-32BE");
        }
        if (first == 0xFFFE || (first & 0xFF) == 0) {
            return second == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
        }
        if (first == 0xFEFF || first >> 8 == 0) {
            return UTF_16BE;
        }
        return first == 0xEFBB && second >> 8 == 0xBF ? UTF_8 : null;
    }

    private static @Nullable String decodeStrictly(byte[] bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }
}
