package dev.cef.adapters.file.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class TextCacheTest {
    private static final int TEXTS = 5000;
    private static final long MIX = 0x9E3779B97F4A7C15L;
    private static final long UNMIX = BigInteger.valueOf(MIX)
            .modInverse(BigInteger.ONE.shiftLeft(Long.SIZE))
            .longValue();

    @Test
    void textsWithOneHomeNeverFormALongChain() {
        // The hash run backwards, from small numbers: their top bits, which choose the slot, are all 0.
        assertThat(kept(index -> Long.rotateRight((index * UNMIX) ^ (9L << 56), 32) * UNMIX))
                .isEqualTo(TextCache.MOST_PROBES);
    }

    @Test
    void ordinaryTextsAreAllKept() {
        assertThat(kept(index -> (long) index)).isEqualTo(TEXTS);
    }

    private static int kept(IntFunction<Long> spelling) {
        TextCache cache = new TextCache(Long.MAX_VALUE);
        for (int index = 0; index < TEXTS; index++) {
            cache.add(bytes(spelling.apply(index)), 0, Long.BYTES, "text " + index);
        }
        int kept = 0;
        for (int index = 0; index < TEXTS; index++) {
            String text = cache.find(bytes(spelling.apply(index)), 0, Long.BYTES);
            if (text != null) {
                assertThat(text).isEqualTo("text " + index);
                kept++;
            }
        }
        return kept;
    }

    private static byte[] bytes(long word) {
        byte[] bytes = new byte[Long.BYTES + Rows.SLACK];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(word);
        return bytes;
    }
}
