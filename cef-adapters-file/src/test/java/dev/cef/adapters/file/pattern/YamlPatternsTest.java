package dev.cef.adapters.file.pattern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.ModelSettings;
import dev.cef.domain.language.syntax.Named;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.language.syntax.Selection;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class YamlPatternsTest {
    private static final String FULL = """
            version: 1
            name: 007
            fields: {amount: GROSS AMT, id: driver's id, to: owner's id}
            key: [site, user]
            time: at
            gap: 30m
            deadline: 2h
            until: &bye kind = 'bye'
            prepare: ResampleTrack(60s)
            define:
              on: state = 'on'
              no: "`a b` > 1"
            parts:
              twice: on{2}
            pattern: >
              ~on
              twice
            selection: skip-till-next
            window: 12
            after-match: restart
            features:
              - bins(v, 1, 2)
              - *bye
            forecast: {within: 3, threshold: 0.8}
            model:
              learner: ratio
              order: 4
            """;

    private static PatternDefinition parse(String text) {
        return new YamlPatterns().parse(new Source("in/p.yaml", text), Limits.STANDARD);
    }

    private static List<String> pairs(List<Named> entries) {
        return entries.stream()
                .map(e -> e.name().value() + "=" + e.value().value())
                .toList();
    }

    @Test
    void everyKeyIsReadAndEveryScalarIsText() {
        PatternDefinition read = parse(FULL);
        assertThat(read.name()).isEqualTo("007");
        assertThat(pairs(read.fields())).containsExactly("amount=GROSS AMT", "id=driver's id", "to=owner's id");
        assertThat(read.key()).extracting(Text::value).containsExactly("site", "user");
        assertThat(List.of(read.time(), read.gap(), read.deadline(), read.until(), read.pattern()))
                .extracting(Text::value)
                .containsExactly("at", "30m", "2h", "kind = 'bye'", "~on twice");
        assertThat(read.prepare()).extracting(Text::value).containsExactly("ResampleTrack(60s)");
        assertThat(pairs(read.define())).containsExactly("on=state = 'on'", "no=`a b` > 1");
        assertThat(pairs(read.parts())).containsExactly("twice=on{2}");
        assertThat(read.matching()).isEqualTo(new MatchRules(Selection.SKIP_TILL_NEXT, 12, AfterMatch.RESTART));
        assertThat(read.features()).extracting(Text::value).containsExactly("bins(v, 1, 2)", "kind = 'bye'");
        assertThat(read.forecast().within()).isEqualTo(3);
        assertThat(read.forecast().threshold()).isEqualTo(0.8);
        assertThat(read.model().learner()).isEqualTo(ModelSettings.Learner.RATIO);
        assertThat(read.model().order()).isEqualTo(4);
    }

    @ParameterizedTest
    @ValueSource(strings = {"~a b", "a{2,}", "^ a $", ".* a", "(a | b)? c", "permute(a, b)", "null"})
    void patternsNeedNoQuotesAndTheRestHasDefaults(String pattern) {
        PatternDefinition read = parse("pattern: " + pattern);
        assertThat(read.pattern().value()).isEqualTo(pattern);
        assertThat(read.name()).isEqualTo("p");
        assertThat(read.key()).isEmpty();
        assertThat(read.time()).isNull();
        assertThat(read.matching()).isEqualTo(MatchRules.STANDARD);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a Z",
                "'a ''b'' Z'",
                "\"a \\\" Z\"",
                "&aZ a Z",
                "&n # a Z\n  'a Z'",
                "| # a Z\n  a\n  Z\n",
                ">-\r\n\r\n  a\r\n  Z",
                "a\n  Z"
            })
    void valuesPointAtTheirOwnCharactersAfterEmoji(String written) {
        // An odd and an even start put a surrogate pair across each edge of the parser's buffer.
        for (String pad : List.of("", " ")) {
            String text = "# " + pad + "\uD83D\uDEA2".repeat(1500) + "\npattern: " + written;
            Text pattern = parse(text).pattern();
            assertThat(text.charAt(pattern.offset())).isEqualTo('a');
            int z = pattern.value().indexOf('Z');
            assertThat(pattern.slice(z, z + 1).offset()).isEqualTo(text.lastIndexOf('Z'));
        }
    }

    static Stream<Arguments> faults() {
        return Stream.of(
                arguments("", "1:1", "empty"),
                arguments("a,b\n1,2", "1:1", "not a pattern file"),
                arguments("key: a", "1:1", "'pattern' is missing"),
                arguments("pattern: a\nselektion: strict", "2:1", "did you mean 'selection'"),
                arguments("pattern: a\nwithin: 3", "2:1", "under 'forecast:'"),
                arguments("pattern: a\nforecast: {witin: 3}", "2:12", "did you mean 'within'"),
                arguments("pattern: a\nwindow: 0", "2:9", "whole number"),
                arguments("novel: x\nversion: 3", "2:10", "later release"),
                arguments("pattern: a\npattern: b", "2:1", "duplicate key"),
                arguments("pattern: a\ndefine:\n  a: x\n  a: y", "4:3", "duplicate key"),
                arguments("pattern: [a, b]", "1:10", "single value"),
                arguments("pattern: a\ndefine:\n  - a: x", "3:3", "no dash"),
                arguments("pattern: a\ngap:", "2:1", "no value"),
                arguments("pattern: a\nkey: [a, '']", "2:11", "is empty"),
                arguments("define:\n\ta: x", "2:1", "tab"),
                arguments("define:\n  a: x\n\tb: y", "3:1", "tab"),
                arguments("pattern: a\n---\npattern: b", "2:1", "second YAML document"),
                arguments("pattern: a\u001b", "1:11", "U+001B"),
                arguments("define:\n    a: x\n  b: y", "3:3", "indent"),
                arguments("key: a\npattern a\ngap: 1s", "2:1", "add the colon"),
                arguments("pattern: \"a\ngap: 1s", "1:10", "never closed"),
                arguments("key: [a, b\npattern: a", "1:6", "never closed"),
                arguments("until: \"a like '\\d'\"", "1:18", "backslash"),
                arguments("until: \"\\UFFFFFFFF\"", "1:", "backslash"),
                arguments("until: `a b` > 1", "1:8", "backtick; put the whole value in double quotes"),
                arguments("define: {a: `a b` > 1}", "1:13", "backtick"),
                arguments("until: 'a' = x", "1:8", "single quote"),
                arguments("features:\n  - 'a' = x", "2:5", "single quote"),
                arguments("pattern: *a", "1:10", "quote"),
                arguments("pattern: * a", "1:10", "quote"),
                arguments("pattern: !a b", "1:10", "quote"),
                arguments("pattern: | a b", "1:10", "quote"),
                arguments("until: > 5", "1:8", "quote"),
                arguments("until: a = 'b: c'", "1:14", "quote"),
                arguments("until: a = 'b #c'", "1:15", "quote"),
                arguments("pattern: a\nfeatures:\n  - a = 'b: c'", "3:5", "quote"),
                arguments("pattern: a\nfeatures: [bins(v, 1, 2)]", "2:18", "quote"),
                arguments("define: {up: v > prev(v, 2)}", "1:24", "quote"),
                arguments("define: {a: k = 'x, y'}", "1:19", "quote"),
                arguments("define: {a: k in ('x', 'y')}", "1:27", "quote"),
                arguments("parts: {p: a{2}}", "1:13", "quote"),
                arguments("features: &a [*a]", "1:15", "alias"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultNamesItsPlaceAndCause(String text, String place, String words) {
        assertThatThrownBy(() -> parse(text))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("in/p.yaml:" + place)
                .hasMessageContaining(words);
    }

    @Test
    void aliasesCannotMultiplyAFileBeyondItsLimit() {
        StringBuilder laughs = new StringBuilder("a0: &a0 ['', '']\n");
        for (int i = 1; i < 80; i++) {
            laughs.append("a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1));
        }
        String wide = "pattern: &a " + "a".repeat(10_000) + "\nfeatures:\n" + "- *a\n".repeat(200);
        for (String text : List.of(laughs.toString(), wide)) {
            assertThatThrownBy(() -> parse(text))
                    .isInstanceOf(LimitException.class)
                    .hasMessageContaining("--max-pattern-bytes");
        }
    }

    @Test
    void deepNestingIsRefusedAndOverflowsNothingWhenAllowed() {
        String deep = "pattern:\n" + "- ".repeat(50_000) + "a";
        assertThatThrownBy(() -> parse(deep)).isInstanceOf(LimitException.class).hasMessageContaining("--max-nesting");
        Limits raised = Limits.STANDARD.with(Limit.NESTING, 100_000);
        assertThatThrownBy(() -> new YamlPatterns().parse(new Source("p", deep), raised))
                .hasMessageContaining("takes a single value");
    }

    @Test
    void anyTextGivesADefinitionOrALocatedError() {
        String[] pieces =
                "pattern|define|: |:|- |? |\n|\r|\t| |  |[|]|{|}|,|'|\"|\\|\\U|\\x|`|#|&a |*a|!|!!|!<|%|%YAML |%TAG |---|...|>|>9|~|a|1|\uD83D\uDEA2|\uD83D|\u0085|\u2028|\uFEFF"
                        .split("\\|");
        Random random = new Random(1);
        int read = 0;
        for (int round = 0; round < 10_000; round++) {
            boolean mutated = round % 2 == 0;
            StringBuilder text = new StringBuilder(mutated ? FULL : "");
            for (int edits = 1 + random.nextInt(mutated ? 3 : 12); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(
                        at,
                        at + (mutated ? random.nextInt(4) : 0),
                        random.nextInt(30) == 0 ? "|" : pieces[random.nextInt(pieces.length)]);
            }
            try {
                assertThat(parse(text.toString()).pattern().offset()).isBetween(0, text.length());
                read++;
            } catch (InputException e) {
                assertThat(e.getMessage()).containsPattern("^in/p.yaml:\\d+:\\d+: ");
            } catch (RuntimeException e) {
                throw new AssertionError(text.toString(), e);
            }
        }
        assertThat(read).isBetween(100, 5_000);
    }

    @Test
    void aNameFromTheFileCanBeWrittenIntoTheText() {
        YamlPatterns yaml = new YamlPatterns();
        for (String text : List.of(
                "pattern: a", "# b\n---\n  'pattern': a\n  key: k\n", "{pattern: a}", "name: own\npattern: a")) {
            for (String file : List.of("x/plain.yaml", "a: \"#b\u001b\né.yaml")) {
                PatternDefinition read = yaml.parse(new Source(file, text), Limits.STANDARD);
                PatternDefinition sent =
                        yaml.parse(new Source("other", YamlPatterns.withName(read, Limits.STANDARD)), Limits.STANDARD);
                assertThat(sent.name()).isEqualTo(read.name());
                assertThat(sent.pattern().value()).isEqualTo("a");
            }
        }
    }
}
