package dev.cef.domain.matching.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Rounds;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Whatever is written yields a pattern or an error with its place, and nothing else. */
class AnyTextTest {
    private static final int ROUNDS = 4 * Rounds.COUNT;
    private static final List<String> ODD = List.of(
            " ",
            "\n",
            "\t",
            "\0",
            "'",
            "`",
            "\"",
            "\\",
            "é",
            "\uD83D",
            "\uD83D\uDE00",
            "٣",
            "\u202E",
            "#",
            "-",
            ".",
            "e",
            "0",
            "1e999",
            "99999999999",
            "0.5",
            "(",
            ")",
            ",",
            "''",
            "``");
    private static final List<String> PATTERNS = List.of(
            "a b* ~ a | ( . b ) + $",
            "^ a { 2 , 3 } b ? p",
            "permute ( a , b { 2 } , p ) a { 1 , }",
            "a complement ( . * b | p ) `b`");
    private static final List<String> CONDITIONS = List.of(
            "x + 1 * - y / 2 >= abs ( z ) and not b",
            "s in ( 'a' , 'b' ) or x not between 1 and 2.5",
            "lower ( s ) like 'a%_' escape '!' or `a b` is not null",
            "prev ( x , 2 ) < min ( x , max ( y , 3 ) ) and elapsed ( ) > 90s",
            "prev ( s ) != s or true = ( x <= 0 ) or prev ( b )",
            "t - prev ( t ) > 500ms and x in ( 1 , y )");
    private static final List<String> FEATURES =
            List.of("bins ( x , 1 , 2 , 3 )", "quantiles ( x - prev ( x ) , 4 )", "values ( s )", "b or x > 1");

    @Test
    void asAPatternOrPart() {
        tryAll(PATTERNS, text -> PatternBuilder.pattern(text).letters("ab").part("p", "a b"));
        tryAll(
                PATTERNS,
                text -> PatternBuilder.pattern("a q")
                        .letters("ab")
                        .part("p", "b")
                        .part("q", text));
    }

    @Test
    void asACondition() {
        tryAll(
                CONDITIONS,
                text -> PatternBuilder.pattern("a b").letters("b").time("t").define("a", text));
        tryAll(CONDITIONS, text -> PatternBuilder.pattern("b").letters("b").until(text));
    }

    @Test
    void asAFeature() {
        tryAll(FEATURES, text -> PatternBuilder.pattern("b").letters("b").feature(text));
    }

    private static void tryAll(List<String> samples, Function<String, PatternBuilder> place) {
        Random random = new Random(1);
        int compiled = 0;
        for (int round = 0; round < ROUNDS; round++) {
            String text = text(random, samples);
            try {
                place.apply(text).compile();
                compiled++;
            } catch (InputException e) {
                assertThat(e.getMessage()).as(text).matches("(?s)test\\.yaml:\\d+:\\d+: .+\\^");
            } catch (RuntimeException | StackOverflowError e) {
                throw new AssertionError("no located error for: " + text, e);
            }
        }
        assertThat(compiled).as("texts that compile").isBetween(ROUNDS / 100, ROUNDS - ROUNDS / 100);
    }

    /** A sample with a few words changed, or, one time in four, with most of them. */
    private static String text(Random random, List<String> samples) {
        String[] words = pick(random, samples).split(" ");
        for (int changes = random.nextInt(4) == 0 ? 20 : 1 + random.nextInt(2); changes > 0; changes--) {
            int at = random.nextInt(words.length);
            String known = pick(random, List.of(pick(random, samples).split(" ")));
            words[at] = switch (random.nextInt(7)) {
                case 0 -> "";
                case 1 -> pick(random, ODD);
                case 2 -> words[at] + pick(random, ODD);
                case 3 -> Character.toString((char) random.nextInt(random.nextBoolean() ? 128 : 1 << 16));
                case 4 -> words[at] + " " + known;
                default -> known;
            };
        }
        return String.join(random.nextInt(8) == 0 ? "" : " ", words);
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
