package dev.cef.adapters.file.cell;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives the same String for the same bytes, so that a text seen before costs no allocation and no new hash code. An
 * open-addressed table, which starts afresh when its memory is used up. A text lies within a few slots of its home, or
 * evicts the last of them, so texts that are built to collide cost no more than new ones.
 */
public final class TextCache {
    static final int MOST_PROBES = 16;

    private static final long MIX = 0x9E3779B97F4A7C15L;
    private static final int FIRST_SLOTS = 256;
    private static final int ENTRY_BYTES = 256;

    /**
     * Two words a slot, which settle equality for up to fifteen bytes: the first eight, and a tag of the rest with their
     * number. A longer text's tag is a hash.
     */
    private long[] words = new long[2 * FIRST_SLOTS];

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

    /** Reads a block's first rows up to a text that is not known, and tells how many. An empty cell is null. */
    public int read(RowBlock block, int field, int count, @Nullable String[] into, int offset) {
        byte[] bytes = block.bytes(field);
        for (int row = 0; row < count; row++) {
            int from = block.start(row, field);
            int to = block.end(row, field);
            String text = from == to ? null : find(bytes, from, to);
            if (text == null && from < to) {
                return row;
            }
            into[offset + row] = text;
        }
        return count;
    }

    /** The array must have {@link Rows#SLACK} bytes after the text. */
    public @Nullable String find(byte[] bytes, int from, int to) {
        long head = part(bytes, from, to);
        long tag = tag(bytes, from, to);
        int slot = home(head, tag);
        for (int probe = 0; probe < MOST_PROBES && words[2 * slot + 1] != 0; probe++) {
            if (words[2 * slot] == head
                    && words[2 * slot + 1] == tag
                    && (tag > 0 || Arrays.equals(spellings[slot], 0, spellings[slot].length, bytes, from, to))) {
                return texts[slot];
            }
            slot = (slot + 1) & (texts.length - 1);
        }
        return null;
    }

    /** Adds what {@link #find} did not find. */
    public void add(byte[] bytes, int from, int to, String text) {
        if (used > memory) {
            Arrays.fill(words, 0);
            Arrays.fill(spellings, null);
            Arrays.fill(texts, null);
            used = 0;
            count = 0;
        } else if (4 * count >= texts.length) {
            grow();
        }
        put(part(bytes, from, to), tag(bytes, from, to), Arrays.copyOfRange(bytes, from, to), text);
        used += ENTRY_BYTES + 3L * (to - from);
        count++;
    }

    private void grow() {
        long[] oldWords = words;
        byte[][] oldSpellings = spellings;
        @Nullable String[] oldTexts = texts;
        words = new long[2 * oldWords.length];
        spellings = new byte[oldWords.length][];
        texts = new String[oldWords.length];
        for (int slot = 0; slot < oldTexts.length; slot++) {
            if (oldWords[2 * slot + 1] != 0) {
                put(oldWords[2 * slot], oldWords[2 * slot + 1], oldSpellings[slot], oldTexts[slot]);
            }
        }
    }

    private void put(long head, long tag, byte[] spelling, @Nullable String text) {
        int slot = home(head, tag);
        for (int probe = 1; probe < MOST_PROBES && words[2 * slot + 1] != 0; probe++) {
            slot = (slot + 1) & (texts.length - 1);
        }
        words[2 * slot] = head;
        words[2 * slot + 1] = tag;
        spellings[slot] = spelling;
        texts[slot] = text;
    }

    private int home(long head, long tag) {
        return (int) ((mix(head, tag) * MIX) >>> Long.numberOfLeadingZeros(texts.length - 1L));
    }

    /** Positive for a short text, negative for a long one, and never the 0 of an empty slot. */
    private static long tag(byte[] bytes, int from, int to) {
        int length = to - from;
        if (length < 2 * Long.BYTES) {
            return (length > Long.BYTES ? part(bytes, from + Long.BYTES, to) : 0) | ((length + 1L) << 56);
        }
        long hash = length;
        for (int at = from + Long.BYTES; at < to; at += Long.BYTES) {
            hash = mix(hash, part(bytes, at, to));
        }
        return mix(hash, 0) | Long.MIN_VALUE;
    }

    private static long mix(long hash, long word) {
        return Long.rotateLeft(hash * MIX, 32) ^ word;
    }

    /** The first eight bytes, or as many as there are. */
    private static long part(byte[] bytes, int from, int to) {
        long word = Digits.word(bytes, from);
        return to - from < Long.BYTES ? word & ((1L << ((to - from) << 3)) - 1) : word;
    }
}
