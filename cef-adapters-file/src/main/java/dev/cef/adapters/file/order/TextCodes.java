package dev.cef.adapters.file.order;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a text as its number in a dictionary, so that it comes back as the same String with nothing allocated. Once
 * the dictionary has used up its memory, new texts are spelt out. So is a text with no free slot near its home, which
 * bounds the cost of texts that are built to collide.
 */
final class TextCodes {
    static final int MOST_PROBES = 16;

    private static final int CROWDED = -1;
    private static final int MISSING = -1;
    private static final int SPELT_OUT = -2;
    private static final int ENTRY_BYTES = 120;
    private static final int SLOTS_PER_TEXT = 8;

    /** Open addressing, kept sparse so that the first slot is nearly always the one: a code plus 1, or 0 for none. */
    private int[] slots = new int[1024];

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
        int slot = slot(text);
        if (slot != CROWDED && slots[slot] != 0) {
            out.putInt(slots[slot] - 1);
        } else if (slot != CROWDED && room > 0) {
            room -= ENTRY_BYTES + 2L * text.length();
            out.putInt(texts.size());
            texts.add(text);
            slots[slot] = texts.size();
            if (SLOTS_PER_TEXT * texts.size() > slots.length) {
                grow();
            }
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

    private void grow() {
        slots = new int[2 * slots.length];
        for (int code = 0; code < texts.size(); code++) {
            int slot = slot(texts.get(code));
            if (slot != CROWDED) {
                slots[slot] = code + 1;
            }
        }
    }

    private int slot(String text) {
        int slot = (text.hashCode() * 0x9E3779B9) >>> Integer.numberOfLeadingZeros(slots.length - 1);
        for (int probe = 0; probe < MOST_PROBES; probe++) {
            if (slots[slot] == 0 || text.equals(texts.get(slots[slot] - 1))) {
                return slot;
            }
            slot = (slot + 1) & (slots.length - 1);
        }
        return CROWDED;
    }
}
