package dev.cef.runtime.message;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.v1.Texts;
import java.util.List;
import org.junit.jupiter.api.Test;

class TextCoderTest {
    private static final Texts EXPECTED = Texts.newBuilder()
            .addAllValues(List.of("b", "a"))
            .addAllCodes(List.of(2, 1, 2))
            .build();

    @Test
    void theExpectedColumnIsGivenBackAsItIs() {
        assertThat(code(List.of("a", "b", "a"))).isSameAs(EXPECTED);
    }

    @Test
    void repeatedRowsKeepTheExpectedDictionary() {
        Texts texts = code(List.of("a", "b", "b", "a", "a"));
        assertThat(texts.getValuesList()).containsExactly("b", "a");
        assertThat(texts.getCodesList()).containsExactly(2, 1, 1, 2, 2);
    }

    @Test
    void anyOtherColumnIsBuiltFromWhatWasAdded() {
        for (String letters : List.of(
                "", "a", "ab", "b", "aa", "abc", "abab", "abac", "aaba", "abba", "abaa", "aabbbaa", "aabbc", "abaab")) {
            List<String> added = letters.chars().mapToObj(Character::toString).toList();
            Texts texts = code(added);
            assertThat(texts.getCodesList().stream().map(code -> texts.getValues(code - 1)))
                    .containsExactlyElementsOf(added);
        }
    }

    private static Texts code(List<String> added) {
        TextCoder coder = new TextCoder();
        coder.expect(EXPECTED);
        added.forEach(coder::add);
        assertThat(coder.rows()).isEqualTo(added.size());
        return coder.take();
    }
}
