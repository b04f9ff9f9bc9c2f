package dev.cef.domain.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.MatchLines;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.spi.Field;
import dev.cef.spi.Signature;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FunctionsTest {
    /** At 1714561200, which is Wednesday, 1 May 2024, 11:00 UTC. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            if(none > 1, 1, 2); 2
            if(x > 1, s, 'no'); port 22 open
            coalesce(none, s); port 22 open
            coalesce(none, x, 1) + 1; 8.5
            -x % 2; -1.5
            x % 0; null
            round(x); 8
            round(-x); -8
            round(2.675 + x - x + 0.0001, 2); 2.68
            floor(-x); -8
            sqrt(x + 1.5); 3
            sqrt(-x); null
            log(x - 6.5); 0
            log(0 * x); null
            hour(t); 11
            weekday(t); 3
            weekday(t + 4d); 7
            matches(s, '\\d+ op'); true
            matches(none, '.'); null
            extract(s, 'port (\\d+)') + 1; 23
            extract(s, '(x)?open'); null
            extract(s, 'o\\w+n'); open
            first(t); 2024-05-01T11:00:00Z
            id; 007
            """)
    void eachFunctionGivesItsValue(String expression, String value) {
        PatternBuilder pattern = PatternBuilder.pattern(".").time("t").measure("v", expression);
        assertThat(MatchLines.of(pattern, Events.table("t,x,s,id,none", "1714561200,7.5,port 22 open,007,")))
                .containsExactly("1 1714561200s v=" + value);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            a b; prev(a.x) > 1; cannot hold a reference
            a b; sum(a.x, 5) > 1; takes no span
            a b; sum(a.x + x, 5) > 1; name the calculation
            a b; sum(a.*) > 1; a star stands only in count
            ~a b; count(a.*) > 1; no event is used as 'a'
            a b; sum(x, 1.5) > 1; a span is a duration
            a b; matches(s, '(?=x)'); RE2
            a b; matches(s, '((x{1000}){1000}){1000}'); too large
            a complement(a) b; x > a.x; complement
            a timeout() b; x > 1; put it last
            (a timeout())+ | b; x > 1; cannot repeat
            a b timeout(); x > 1; needs a window in time
            """)
    void whatHasNoMeaningIsRefusedWithARemedy(String pattern, String b, String words) {
        assertThatThrownBy(PatternBuilder.pattern(pattern)
                        .version(2)
                        .time("t")
                        .letters("a")
                        .define("b", b)::compile)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(words);
    }

    @Test
    void whereAndComputeSeeOneEventAlone() {
        assertThatThrownBy(PatternBuilder.pattern(".").where("x > prev(x)")::compile)
                .hasMessageContaining("move it to 'define'");
        assertThatThrownBy(PatternBuilder.pattern(".").compute("y", "sum(x)")::compile)
                .hasMessageContaining("move it to 'define'");
    }

    @Test
    void anEventThatFailsWhereMovesTheTimeAndNeedsNoKey() {
        PatternBuilder pattern = PatternBuilder.pattern("a timeout()")
                .key("k")
                .time("t")
                .letters("a")
                .where("s != 'noise'")
                .window("5s");
        assertThat(MatchLines.of(pattern, Events.table("k,t,s", "u,1,a", "u,2,noise", ",7,noise")))
                .containsExactly("u 1 6s");
    }

    @Test
    void aComputedFieldIsReadByItsUseAndMayHideTheEventsOwn() {
        PatternBuilder pattern = PatternBuilder.pattern("a")
                .compute("x", "x * 10")
                .compute("port", "extract(s, '(\\d+)')")
                .key("port")
                .define("a", "port > 20 and x = 10");
        assertThat(MatchLines.of(pattern, Events.table("s,x", "p22,1", "p19,1", "p22,10")))
                .containsExactly("22 1 0s");
    }

    @Test
    void aPluginsFunctionWinsOverANewOneAndMayTakeValuesThatVary() {
        dev.cef.spi.Plugin plugin = new dev.cef.spi.Plugin() {
            @Override
            public String name() {
                return "old";
            }

            @Override
            public int spiVersion() {
                return SPI_VERSION;
            }

            @Override
            public List<dev.cef.spi.Function> functions() {
                return List.of(
                        dev.cef.spi.Function.number(Signature.of("Age", "always 42"), arguments -> event -> 42),
                        dev.cef.spi.Function.number(
                                Signature.of("Times", "a product")
                                        .takesValue(Field.number("value"))
                                        .takes("factor", dev.cef.spi.Type.NUMBER),
                                arguments -> event -> event.number(0) * arguments.number(1)));
            }
        };
        PatternBuilder pattern = PatternBuilder.pattern("a b")
                .version(2)
                .plugins(plugin)
                .letters("a")
                .define("b", "Times(a.x + 1, 2) = Times(x, 1)")
                .measure("age", "age()");
        assertThat(MatchLines.of(pattern, Events.table("s,x", "a,1", "a,5", "b,12")))
                .containsExactly("3 0s age=42");
    }
}
