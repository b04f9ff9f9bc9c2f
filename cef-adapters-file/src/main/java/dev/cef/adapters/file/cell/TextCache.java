package dev.cef.adapters.file.cell;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives the same String for the same bytes, so that a text seen before costs no allocation and no new hash code. An
 * open-addressed table, which starts afresh when its memory is used up.
 */
public final class TextCache {
    private static final VarHandle WORD = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final long MIX = 0x9E3779B97F4A7C15L;
    private static final int FIRST_SLOTS = 256;
    private static final int ENTRY_BYTES = 160;

    /** Up to seven bytes and their number fit the tag, which then settles equality; longer texts have a hash there. */
    private long[] tags = new long[FIRST_SLOTS];

    private byte[][] spellings = new byte[FIRST_SLOTS][];
    private @Nullable String[] texts = new String[FIRST_SLOTS];
    private final long memory;
    private long used;
    private int count;

    public TextCache(long memory) {
        this.memory = memory;
    }

    public String text(Rows rows, int field) {
        String text = find(rows.bytes(), rows.start(field), rows.end(field));
        if (text == null) {
            text = rows.text(field);
            add(rows.bytes(), rows.start(field), rows.end(field), text);
        }
        return text;
    }

    /** The array must have {@link Rows#SLACK} bytes after the text. */
    public @Nullable String find(byte[] bytes, int from, int to) {
        long tag = tag(bytes, from, to);
        int mask = tags.length - 1;
        for (int slot = home(tag); tags[slot] != 0; slot = (slot + 1) & mask) {
            if (tags[slot] == tag
                    && (tag > 0 || Arrays.equals(spellings[slot], 0, spellings[slot].length, bytes, from, to))) {
                return texts[slot];
            }
        }
        return null;
    }

    /** Adds what {@link #find} did not find. */
    public void add(byte[] bytes, int from, int to, String text) {
        if (used > memory) {
            Arrays.fill(tags, 0);
            Arrays.fill(spellings, null);
            Arrays.fill(texts, null);
            used = 0;
            count = 0;
        } else if (2 * count >= tags.length) {
            grow();
        }
        put(tag(bytes, from, to), Arrays.copyOfRange(bytes, from, to), text);
        used += ENTRY_BYTES + 3L * (to - from);
        count++;
    }

    private void grow() {
        long[] oldTags = tags;
        byte[][] oldSpellings = spellings;
        @Nullable String[] oldTexts = texts;
        tags = new long[2 * oldTags.length];
        spellings = new byte[tags.length][];
        texts = new String[tags.length];
        for (int slot = 0; slot < oldTags.length; slot++) {
            if (oldTags[slot] != 0) {
                put(oldTags[slot], oldSpellings[slot], oldTexts[slot]);
            }
        }
    }

    private void put(long tag, byte[] spelling, @Nullable String text) {
        int slot = home(tag);
        while (tags[slot] != 0) {
            slot = (slot + 1) & (tags.length - 1);
        }
        tags[slot] = tag;
        spellings[slot] = spelling;
        texts[slot] = text;
    }

    private int home(long tag) {
        return (int) (((tag ^ (tag >>> 29)) * MIX) >>> Long.numberOfLeadingZeros(tags.length - 1L));
    }

    /** Positive for a short text, negative for a long one, and never the 0 of an empty slot. */
    private static long tag(byte[] bytes, int from, int to) {
        int length = to - from;
        if (length < Long.BYTES) {
            return ((long) WORD.get(bytes, from) & ((1L << (length << 3)) - 1)) | ((length + 1L) << 56);
        }
        long hash = length;
        for (int at = from; at < to - Long.BYTES; at += Long.BYTES) {
            hash = Long.rotateLeft((hash ^ (long) WORD.get(bytes, at)) * MIX, 31);
        }
        hash = (hash ^ (long) WORD.get(bytes, to - Long.BYTES)) * MIX;
        return Long.rotateLeft(hash, 31) | Long.MIN_VALUE;
    }
}
