package dev.cef.adapters.file.order;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TextCodesTest {
    @Test
    void textsWithOneHashCodeAreSpeltOutRatherThanChained() {
        List<String> texts = texts("Aa", "BB");
        assertThat(texts.stream().map(String::hashCode).distinct()).hasSize(1);
        assertThat(coded(texts)).isEqualTo(TextCodes.MOST_PROBES);
    }

    @Test
    void ordinaryTextsAllGetCodes() {
        List<String> texts = texts("ab", "xy");
        assertThat(coded(texts)).isEqualTo(texts.size());
    }

    private static List<String> texts(String zero, String one) {
        return IntStream.range(4096, 8192)
                .mapToObj(
                        bits -> Integer.toBinaryString(bits).replace("0", zero).replace("1", one))
                .toList();
    }

    /** Checks that every text comes back, and counts those that took only a number. */
    private static int coded(List<String> texts) {
        TextCodes codes = new TextCodes(Long.MAX_VALUE);
        ByteBuffer buffer = ByteBuffer.allocate(1 << 20);
        int coded = 0;
        for (String text : texts) {
            int before = buffer.position();
            codes.write(text, buffer);
            coded += buffer.position() - before == Integer.BYTES ? 1 : 0;
        }
        buffer.flip();
        for (String text : texts) {
            assertThat(codes.read(buffer)).isEqualTo(text);
        }
        return coded;
    }
}
