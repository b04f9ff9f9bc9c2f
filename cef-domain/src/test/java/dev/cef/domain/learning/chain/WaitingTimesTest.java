package dev.cef.domain.learning.chain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.fault.Limits;
import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.Letters;
import dev.cef.domain.fixture.NaivePattern;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.learning.baseline.StateCounts;
import dev.cef.domain.learning.markov.Context;
import dev.cef.domain.learning.markov.CounterSuffixTree;
import dev.cef.domain.learning.model.LearnedCounts;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.learning.model.TableModel;
import dev.cef.domain.learning.timing.StepTimes;
import dev.cef.domain.matching.alphabet.Symbol;
import dev.cef.domain.matching.alphabet.Vocabulary;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WaitingTimesTest {
    private static final int HORIZON = 5;
    private static final List<NaivePattern.Atom> ATOMS = List.of(
            new NaivePattern.Atom("a", "a"),
            new NaivePattern.Atom("b", "b"),
            new NaivePattern.Atom("~a", "bc"),
            new NaivePattern.Atom(".", "abc"));

    @Test
    void thePapersTreeGivesThePapersWaitingTimes() {
        // With a alone as a condition, b is symbol 0 and a is symbol 1.
        CompiledPattern pattern = PatternBuilder.pattern("a ~a")
                .letters("a")
                .model("learner", "ratio")
                .model("gamma", 0)
                .model("r", 1)
                .compile();
        CounterSuffixTree counts = new CounterSuffixTree(3);
        Map.of("aa", 75, "aba", 90, "bba", 10, "b", 50).forEach((context, toA) -> {
            int[] symbols = context.chars().map(letter -> letter == 'a' ? 1 : 0).toArray();
            counts.add(symbols, 1, toA);
            counts.add(symbols, 0, 100 - toA);
        });
        Vocabulary vocabulary =
                new Vocabulary(List.of(), List.of(new Symbol("0", List.of()), new Symbol("1", List.of())), false);
        TableForecaster forecaster = TableForecaster.of(
                new TableModel(
                        pattern.definition(),
                        Map.of(),
                        List.of(),
                        vocabulary,
                        new LearnedCounts(counts, new StateCounts(2), null),
                        null,
                        new StepTimes()),
                pattern,
                "paper",
                Limits.STANDARD);

        List<Forecast> forecasts =
                Results.forecast(forecaster, Emit.ALL, Events.letters("aaba")).forecasts();

        assertThat(Arrays.copyOf(forecasts.get(1).distribution(), 2))
                .containsExactly(new double[] {0.25, 0.1875}, within(1e-12));
        assertThat(Arrays.copyOf(forecasts.get(2).distribution(), 2))
                .containsExactly(new double[] {0, 0.5 * 0.1}, within(1e-12));
        assertThat(Arrays.copyOf(forecasts.get(3).distribution(), 2))
                .containsExactly(new double[] {0.1, 0.9 * 0.25}, within(1e-12));
    }

    @Test
    void everyForecastEqualsTheSumOverPathsThroughTheTree() {
        Random random = new Random(1);
        for (int round = 0; round < 80; round++) {
            boolean ends = round % 4 >= 2;
            boolean atEnd = round % 8 >= 6;
            NaivePattern pattern = Stream.generate(() -> NaivePattern.random(random, ATOMS, 2))
                    .filter(one -> !one.fitsEmptyRun())
                    .findFirst()
                    .orElseThrow();
            // The last option never matches; it makes a and b conditions of every pattern, so each letter is a symbol.
            PatternBuilder builder = PatternBuilder.pattern(
                            "(" + pattern.text() + ")" + (atEnd ? " $" : "") + " | never a b")
                    .letters("ab")
                    .define("never", "false")
                    .time("t")
                    .model("learner", round % 2 == 0 ? "backoff" : "ratio")
                    .model("order", random.nextInt(6))
                    .forecast("within", 3)
                    .forecast("horizon", HORIZON);
            TableForecaster forecaster = (ends ? builder.gap("5s") : builder).train(training(random));
            assertThat(forecaster.tree().symbols()).isEqualTo(ends ? 4 : 3);
            String episode = Letters.echoing(random, "abc", 9);
            List<Forecast> forecasts = Results.forecast(
                            forecaster,
                            Emit.ALL,
                            Events.of(episode.chars()
                                    .mapToObj(letter -> Map.of("t", "0", "s", Character.toString(letter)))
                                    .toList()))
                    .forecasts();
            for (int index = 1; index <= episode.length(); index++) {
                double[] expected = new double[HORIZON];
                new Paths(pattern, atEnd, forecaster, symbols(forecaster), expected)
                        .follow(episode.substring(0, index), 0, 1);
                assertThat(forecasts.get(index - 1).distribution())
                        .as("%s after %d of %s", pattern.text(), index, episode)
                        .containsExactly(expected, within(1e-12));
            }
        }
    }

    /** Adds each path's probability at the step of its first match. END is the symbol after the letters. */
    private record Paths(
            NaivePattern pattern, boolean atEnd, TableForecaster forecaster, int[] symbols, double[] waits) {
        void follow(String episode, int step, double probability) {
            Context context = forecaster
                    .tree()
                    .deepest(
                            episode.chars().map(letter -> symbols[letter - 'a']).toArray());
            if (atEnd && pattern.matchesAt(episode, episode.length())) {
                waits[step] += probability * context.probability(symbols.length);
            }
            for (char letter = 'a'; letter <= 'c'; letter++) {
                double path = probability * context.probability(symbols[letter - 'a']);
                if (!atEnd && pattern.matchesAt(episode + letter, episode.length() + 1)) {
                    waits[step] += path;
                } else if (step + 1 < waits.length) {
                    follow(episode + letter, step + 1, path);
                }
            }
        }
    }

    private static int[] symbols(TableForecaster forecaster) {
        return Stream.of("a", "b", "c")
                .map(letter -> forecaster.pattern().conditions().stream()
                        .map(name -> name.equals(letter) ? "1" : "0")
                        .collect(Collectors.joining()))
                .mapToInt(spelling ->
                        forecaster.alphabet().vocabulary().symbols().indexOf(new Symbol(spelling, List.of())))
                .toArray();
    }

    private static Events training(Random random) {
        List<Map<String, Object>> rows = new ArrayList<>();
        int time = 0;
        for (char letter : Letters.echoing(random, "abc", 400).toCharArray()) {
            rows.add(Map.of("t", time, "s", letter));
            time += random.nextInt(letter == 'a' ? 5 : 20) == 0 ? 10 : 1;
        }
        return Events.of(rows);
    }
}
