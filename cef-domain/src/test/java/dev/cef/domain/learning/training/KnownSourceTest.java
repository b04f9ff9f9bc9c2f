package dev.cef.domain.learning.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.port.Emit;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class KnownSourceTest {
    private static final int WITHIN = 6;
    private static final int MEMORY = 4;
    /** P(a), P(b), P(c) after each context, oldest letter first. Just one fits any history. */
    private static final Map<String, double[]> SOURCE = Map.of(
            "c",
            new double[] {0.5, 0.3, 0.2},
            "aa",
            new double[] {0.2, 0.7, 0.1},
            "ba",
            new double[] {0.6, 0.1, 0.3},
            "ca",
            new double[] {0.3, 0.4, 0.3},
            "bb",
            new double[] {0.4, 0.1, 0.5},
            "cb",
            new double[] {0.7, 0.2, 0.1},
            "aaab",
            new double[] {0.1, 0.1, 0.8},
            "baab",
            new double[] {0.8, 0.1, 0.1},
            "caab",
            new double[] {0.1, 0.8, 0.1});
    /** After bab and cab. */
    private static final double[] OTHERWISE = {0.3, 0.3, 0.4};

    @Test
    void backoffForecastsAreWithinAHundredthOfTheTruth() {
        assertThat(meanError("backoff", "auto")).isLessThan(0.01);
    }

    @Test
    void ratioForecastsAreWithinAHundredthOfTheTruth() {
        assertThat(meanError("ratio", "auto")).isLessThan(0.01);
    }

    @Test
    void tooLowAnOrderMissesTheTruth() {
        assertThat(meanError("backoff", "1")).isGreaterThan(0.03);
    }

    private static double meanError(String learner, String order) {
        TableForecaster forecaster = PatternBuilder.pattern("a b c")
                .letters("abc")
                .model("learner", learner)
                .model("order", order)
                .forecast("within", WITHIN)
                .train(Events.letters(draw(new Random(1), 300_000)));
        String fresh = draw(new Random(2), 20_000);
        List<Forecast> forecasts =
                Results.forecast(forecaster, Emit.ALL, Events.letters(fresh)).forecasts();
        Map<String, Double> truths = new HashMap<>();
        double error = IntStream.rangeClosed(MEMORY, fresh.length())
                .mapToDouble(index -> Math.abs(forecasts.get(index - 1).probability()
                        - truths.computeIfAbsent(
                                fresh.substring(index - MEMORY, index), history -> truth(history, WITHIN))))
                .average()
                .orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "%s, order %s: mean error %.4f with %d contexts%n",
                learner,
                order,
                error,
                forecaster.tree().contexts().size());
        return error;
    }

    private static double truth(String history, int steps) {
        double sum = 0;
        for (int letter = 0; steps > 0 && letter < 3; letter++) {
            String longer = history + (char) ('a' + letter);
            sum += next(history)[letter] * (longer.endsWith("abc") ? 1 : truth(longer, steps - 1));
        }
        return sum;
    }

    private static double[] next(String history) {
        for (Map.Entry<String, double[]> context : SOURCE.entrySet()) {
            if (history.endsWith(context.getKey())) {
                return context.getValue();
            }
        }
        return OTHERWISE;
    }

    private static String draw(Random random, int length) {
        StringBuilder events = new StringBuilder("c".repeat(MEMORY));
        while (events.length() < length) {
            double[] next = next(events.substring(events.length() - MEMORY));
            double drawn = random.nextDouble();
            events.append(drawn < next[0] ? 'a' : drawn < next[0] + next[1] ? 'b' : 'c');
        }
        return events.toString();
    }
}
