package dev.cef.domain.matching.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.event.Input;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.language.condition.FieldName;
import dev.cef.domain.language.condition.Formula;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.condition.TermText;
import dev.cef.domain.language.syntax.Comparison;
import dev.cef.spi.Field;
import dev.cef.spi.Function;
import dev.cef.spi.Plugin;
import dev.cef.spi.Signature;
import dev.cef.spi.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FingerprintTest {
    private static final List<String> DEFINITIONS = List.of(
            "up: x + 1 > y",
            "big: y > 3",
            "same: x = y",
            "under: z < y",
            "rise: x > prev(x)",
            "turn: prev(y, 2) <= prev(x)",
            "slow: elapsed() >= z * 2",
            "word: lower(s) != lower(r)",
            "among: z in (1, y, x)",
            "void: z is null",
            "hen: Hen()",
            "egg: Egg()");

    /** Two of its tests imply one another. */
    private static final Plugin FARM = new Plugin() {
        @Override
        public String name() {
            return "farm";
        }

        @Override
        public int spiVersion() {
            return SPI_VERSION;
        }

        @Override
        public List<Function> functions() {
            return List.of(
                    test(Signature.of("Hen", "A hen.")).implies(arguments -> "Egg() and y > 5"),
                    test(Signature.of("Egg", "An egg.")).implies(arguments -> "Hen()"),
                    test(Signature.of("Fed", "Was fed.")
                            .takes("kilos", Type.NUMBER)
                            .takes("food", Type.TEXT)
                            .takes("within", Type.DURATION)));
        }

        private Function test(Signature signature) {
            return Function.predicate(signature.reads(Field.number("x", "weight")), arguments -> event -> true);
        }
    };

    @Test
    void neitherTheOrderOfDefinitionsNorUnusedOnesCount() {
        Random random = new Random(1);
        for (String pattern : List.of("up big", "same under among", "rise turn | slow void", "word+ up", "egg big")) {
            CompiledPattern plain = compile(pattern, DEFINITIONS);
            for (int round = 0; round < 40; round++) {
                List<String> some = new ArrayList<>(DEFINITIONS);
                some.removeIf(line -> !pattern.contains(line.substring(0, line.indexOf(':'))) && random.nextBoolean());
                Collections.shuffle(some, random);
                assertThat(stored(compile(pattern, some)))
                        .as("%s of %s", pattern, some)
                        .isEqualTo(stored(plain));
            }
        }
    }

    @Test
    void aComparisonAndItsMirrorImageAreOne() {
        assertThat(compile("a", List.of("a: x + 1 > y or x <= z")).fingerprint())
                .isEqualTo(compile("a", List.of("a: y < x + 1 or z >= x")).fingerprint());
    }

    /** Stored episodes bear these numbers. If one changes, users lose their state: mend the code, not the number. */
    @Test
    void thatOfAPatternWithEveryOperatorStaysAsReleased() {
        CompiledPattern pattern = compile(
                "a b c d",
                List.of(
                        "a: abs(x - 1) * 2 / max(y, 3) + min(x, y) > prev(x, 2) and elapsed() <= 5s and t >= 7",
                        "b: lower(s) like 'a_b%' or s in ('p', 'q') or x in (1.5, 2) or s = 'r'",
                        "c: not x is null and x != 4 and y < 0 and x = z and flag and true",
                        "d: Fed(1.5, 'corn', 90s) or x + 1 > y"));
        CompiledPattern withMemory = PatternBuilder.pattern("a b timeout()")
                .version(2)
                .key("k")
                .time("t")
                .window("due")
                .define(
                        "a",
                        "if(x % 2 = 0, round(y, 1), floor(sqrt(log(y)))) > hour(t) + weekday(t) and matches(s, 'a+')")
                .define(
                        "b",
                        "t - a.t < 5 and x > a.x + sum(a.y) and count(y > 0, 5m) + avg(x, 3) + stddev(x) + lowest(x) + highest(x) + distinct(s) + first(x) + last(x) + since(y > 0) + age() > 0")
                .compile();
        List<Term> terms = Stream.of(pattern, withMemory)
                .flatMap(each -> Term.closure(each.matching().terms()).stream())
                .toList();
        assertThat(terms).map(Term::operator).contains(Term.Operator.values());
        assertThat(terms).map(Term::sort).contains(Term.Sort.values());
        assertThat(details(terms, Formula.class)).contains(Formula.values());
        assertThat(details(terms, Comparison.class)).contains(Comparison.values());
        assertThat(details(terms, FieldName.class).map(field -> field.input().kind()))
                .contains(Input.Kind.values());
        assertThat(pattern.fingerprint()).isEqualTo(-7292693117786676383L);
        assertThat(withMemory.fingerprint()).isEqualTo(-3658885644092971007L);
    }

    private static <T> Stream<T> details(List<Term> terms, Class<T> type) {
        return terms.stream()
                .map(term -> term.detail(Object.class))
                .filter(type::isInstance)
                .map(type::cast);
    }

    /** The fingerprints of the pattern and of a feature, and what the search for features starts from. */
    private static List<Object> stored(CompiledPattern pattern) {
        return List.of(
                pattern.fingerprint(),
                pattern.featureTerms().get(0).fingerprint(),
                TermText.quantities(pattern.minterms().conditions(), "t"));
    }

    private static CompiledPattern compile(String pattern, List<String> definitions) {
        PatternBuilder builder = PatternBuilder.pattern(pattern)
                .key("k")
                .time("t")
                .gap("1h")
                .feature("z * 2 > y")
                .plugins(FARM);
        definitions.stream().map(line -> line.split(": ", 2)).forEach(parts -> builder.define(parts[0], parts[1]));
        return builder.compile();
    }
}
