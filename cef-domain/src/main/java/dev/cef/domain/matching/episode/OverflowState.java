package dev.cef.domain.matching.episode;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** State of no fixed size: texts, and numbers beyond the cells that were reserved. */
public final class OverflowState {
    private static final long[] NO_WORDS = {};
    private static final @Nullable String[] NO_TEXTS = {};

    private long[] words = NO_WORDS;
    private @Nullable String[] texts = NO_TEXTS;

    int words() {
        return words.length;
    }

    long word(int index) {
        return index < words.length ? words[index] : 0;
    }

    void setWord(int index, long value) {
        if (index >= words.length) {
            words = Arrays.copyOf(words, Math.max(index + 1, 2 * words.length));
        }
        words[index] = value;
    }

    int texts() {
        return texts.length;
    }

    public @Nullable String text(int index) {
        return index < texts.length ? texts[index] : null;
    }

    public void setText(int index, @Nullable String value) {
        if (index >= texts.length) {
            texts = Arrays.copyOf(texts, Math.max(index + 1, 2 * texts.length));
        }
        texts[index] = value;
    }
}
