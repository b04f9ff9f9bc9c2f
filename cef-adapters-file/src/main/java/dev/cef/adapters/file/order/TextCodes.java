package dev.cef.adapters.file.order;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Writes a text as its number in a dictionary, so that it comes back as the same String with nothing allocated. Once
 * the dictionary has used up its memory, new texts are spelt out.
 */
final class TextCodes {
    private static final int MISSING = -1;
    private static final int SPELT_OUT = -2;
    private static final int ENTRY_BYTES = 112;

    private final Map<String, Integer> codes = new HashMap<>();
    private final List<String> texts = new ArrayList<>();
    private long room;

    TextCodes(long bytes) {
        room = bytes;
    }

    /** The most that {@link #write} takes for this text. */
    static int mostBytes(@Nullable String text) {
        return 2 * Integer.BYTES + (text == null ? 0 : 3 * text.length());
    }

    void write(@Nullable String text, ByteBuffer out) {
        if (text == null) {
            out.putInt(MISSING);
            return;
        }
        Integer code = codes.get(text);
        if (code != null) {
            out.putInt(code);
        } else if (room > 0) {
            room -= ENTRY_BYTES + 2L * text.length();
            codes.put(text, texts.size());
            out.putInt(texts.size());
            texts.add(text);
        } else {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            out.putInt(SPELT_OUT).putInt(bytes.length).put(bytes);
        }
    }

    @Nullable
    String read(ByteBuffer in) {
        int code = in.getInt();
        if (code != SPELT_OUT) {
            return code == MISSING ? null : texts.get(code);
        }
        byte[] bytes = new byte[in.getInt()];
        in.get(bytes);
        return new String(bytes, StandardCharsets.UTF_8);
    }
}
