package dev.cef.domain.matching.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fixture.PatternBuilder;
import org.junit.jupiter.api.Test;

class PatternErrorsTest {
    @Test
    void anErrorShowsItsLineWithACaretUnderTheFault() {
        assertThatThrownBy(PatternBuilder.pattern("slow fsat")
                        .define("slow", "speed < 5")
                        .define("fast", "not slow")::compile)
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("test.yaml:1:15: unknown name 'fsat'")
                .hasMessageContaining("slow, fast")
                .hasMessageEndingWith("\n    pattern: slow fsat\n                  ^");
    }

    @Test
    void aWrongPatternIsRefusedAtItsPlace() {
        inPattern("a b", ") a", "closes no '('");
        inPattern("(a b", "", "to close the '('");
        inPattern("a | ", "| b", "a name");
        inPattern("a", "{3,2}", "put the smaller first");
        inPattern("a{", "1001}", "--max-repeat");
        inPattern("a ~", "(b)", "after '~'");
        inPattern("", "a* b?", "empty run");
    }

    @Test
    void aWrongConditionIsRefusedAtItsPlace() {
        inCondition("1 < x ", "< 3", "between");
        inCondition("x = ", "null", "is null");
        inCondition("", "x + 1", "compare it with something");
        inCondition("x + ", "'one' > 2", "expected a number");
        inCondition("x > ", "5km", "neither a number nor a duration");
        inCondition("s = ", "'open", "never closed");
        inCondition("", "abs(x, y) > 1", "abs(x)");
        inCondition("x > 1 and ", "Nowhere(x)", "Nowhere");
        inCondition("", "elapsed() > 5s", "under 'time'");
    }

    @Test
    void aWrongSettingIsRefusedWithItsRemedy() {
        refused(PatternBuilder.pattern("a").letters("a").gap("30m"), "3:6", "under 'time'");
        refused(PatternBuilder.pattern("a").letters("a").time("t").gap("30"), "4:6", "a number and a unit");
        refused(PatternBuilder.pattern("a").define("a", "b").define("b", "not a"), "3:8", "circle");
        assertThatThrownBy(PatternBuilder.pattern("a").letters("a").model("order", 65)::compile)
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("--max-order");
    }

    private static void inPattern(String before, String fault, String words) {
        refused(
                PatternBuilder.pattern(before + fault).letters("ab"),
                "1:" + ("pattern: " + before + "^").length(),
                words);
    }

    private static void inCondition(String before, String fault, String words) {
        refused(PatternBuilder.pattern("a").define("a", before + fault), "2:" + ("a: " + before + "^").length(), words);
    }

    private static void refused(PatternBuilder pattern, String place, String words) {
        assertThatThrownBy(pattern::compile)
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("test.yaml:" + place + ": ")
                .satisfies(error -> assertThat(
                                error.getMessage().lines().findFirst().orElseThrow())
                        .contains(words));
    }
}
