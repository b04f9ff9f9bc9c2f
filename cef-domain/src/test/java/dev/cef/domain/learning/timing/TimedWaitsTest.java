package dev.cef.domain.learning.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.port.Emit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimedWaitsTest {
    /** Steps are exponential, so the b's are a Poisson process. In the last case most steps are far below a cell. */
    @ParameterizedTest
    @CsvSource({"0.2, 60", "0.2, 500", "0.2, 1500", "0.002, 50000"})
    void aPoissonSourceGivesItsKnownProbabilities(double share, int seconds) {
        Random random = new Random(1);
        int size = share < 0.01 ? 400_000 : 40_000;
        Events events = stream(random, size, share, () -> Math.round(-100 * Math.log(1 - random.nextDouble())));
        TableForecaster model = timed("b")
                .feature("prev(s) = 'b'")
                .forecast("within", seconds + "s")
                .train(events);

        double truth = 1 - Math.exp(-share * seconds / 100);
        assertThat(forecasts(model, stream(random, 2000, share, () -> 1)).stream()
                        .mapToDouble(forecast -> Math.abs(forecast.probability() - truth))
                        .average()
                        .orElseThrow())
                .isLessThan(0.02);
    }

    @ParameterizedTest
    @CsvSource({
        "tree, 60, 15m, 15",
        "tree, 7, 1m, 8",
        "tree, 60, 899s, 14",
        "states, 60, 15m, 15",
        "hmm, 60, 15m, 15",
        "mean, 60, 15m, 15"
    })
    void fixedStepsGiveTheForecastInEvents(String kind, int step, String duration, int steps) {
        Events events = stream(new Random(2), 2000, 0.3, () -> step);
        List<Forecast> inTime = forecasts(
                timed("b b a").model("kind", kind).forecast("within", duration).train(events), events);
        List<Forecast> inEvents = forecasts(
                timed("b b a").model("kind", kind).forecast("within", steps).train(events), events);

        for (int i = 0; i < inEvents.size(); i++) {
            Forecast time = inTime.get(i);
            assertThat(time.probability()).isCloseTo(inEvents.get(i).probability(), within(1e-9));
            if (duration.equals("15m")) {
                assertThat(time.seconds(time.likeliest()))
                        .isEqualTo(60.0 * inEvents.get(i).likeliest());
            }
        }
    }

    /** The twin is the source itself: how often a match followed each forecast in a fresh run. */
    @ParameterizedTest
    @CsvSource({"a b a, false", "b $, false", "a c $, true", "a a | b $, true"})
    void forecastsComeTrueAsOftenAsTheySay(String pattern, boolean until) {
        PatternBuilder builder = timed(pattern)
                .letters("c")
                .key("k")
                .gap("100s")
                .feature("values(s)")
                .forecast("within", "2m");
        Random random = new Random(3);
        TableForecaster model = (until ? builder.until("c") : builder).train(episodes(random, until));
        List<Results.Result> run =
                Results.forecast(model, Emit.ALL, episodes(random, until)).all();

        Map<Forecast, double[]> outcomes = new HashMap<>();
        Results.Result match = Results.Result.match("none", 0, 0);
        for (int i = run.size() - 1; i >= 0; i--) {
            Results.Result result = run.get(i);
            if (result.forecast() == null) {
                match = result;
            } else {
                double[] sums = outcomes.computeIfAbsent(result.forecast(), fresh -> new double[2]);
                sums[0]++;
                sums[1] += match.key().equals(result.key()) && match.second() - result.second() <= 120 ? 1 : 0;
            }
        }
        double error = outcomes.entrySet().stream()
                .mapToDouble(entry -> Math.abs(entry.getValue()[1]
                        - entry.getValue()[0] * entry.getKey().probability()))
                .sum();
        assertThat(error
                        / outcomes.values().stream()
                                .mapToDouble(sums -> sums[0])
                                .sum())
                .isLessThan(0.01);
        assertThat(outcomes.keySet())
                .anyMatch(forecast -> forecast.probability() > 0.1 && forecast.probability() < 0.9);
    }

    @Test
    void keysThatFallSilentForGoodLowerTheForecast() {
        List<Map<String, Object>> rows = new ArrayList<>();
        for (int key = 0; key < 2000; key++) {
            rows.add(Map.of("k", key, "t", 100L * key, "s", "a"));
            if (key % 4 == 0) {
                rows.add(Map.of("k", key, "t", 100L * key + 250, "s", "b"));
            }
        }
        rows.sort(Comparator.comparingLong(row -> (Long) row.get("t")));
        TableForecaster model = timed("a b").key("k").forecast("within", "1h").train(Events.of(rows));

        Forecast first = forecasts(model, Events.of(rows)).get(0);
        assertThat(first.probability()).isCloseTo(0.25, within(0.005));
        assertThat(first.seconds(first.likeliest())).isEqualTo(250);
    }

    @Test
    void countsMergeExactlyUnderOtherNumbersAndKeepTheMean() {
        long[] durations = new Random(4).longs(3000, 0, 1L << 40).toArray();
        StepTimes whole = new StepTimes();
        StepTimes first = new StepTimes();
        StepTimes swapped = new StepTimes();
        for (int i = 0; i < durations.length; i++) {
            whole.count(i % 2, 1, durations[i]);
            if (i < 1000) {
                first.count(i % 2, 1, durations[i]);
            } else {
                swapped.count(1 - i % 2, 0, durations[i]);
            }
        }
        first.addAll(swapped, symbol -> 1 - symbol);

        assertThat(first.buckets()).isEqualTo(whole.buckets());
        assertThat(whole.mean() / Arrays.stream(durations).average().orElseThrow())
                .isCloseTo(1, within(1e-6));
    }

    private static PatternBuilder timed(String pattern) {
        return PatternBuilder.pattern(pattern).letters("ab").time("t").model("order", 1);
    }

    private static List<Forecast> forecasts(TableForecaster model, Events events) {
        return Results.forecast(model, Emit.ALL, events).forecasts();
    }

    private static Events stream(Random random, int size, double share, LongSupplier step) {
        List<Map<String, Object>> rows = new ArrayList<>();
        long time = 0;
        for (int i = 0; i < size; i++) {
            time += step.getAsLong();
            rows.add(Map.of("t", time, "s", random.nextDouble() < share ? "b" : "a"));
        }
        return Events.of(rows);
    }

    /** A letter tends to repeat, and each pair has a duration of its own: none, a fixed one, or a range. */
    private static Events episodes(Random random, boolean until) {
        List<Map<String, Object>> rows = new ArrayList<>();
        long time = 0;
        int key = 0;
        int last = 0;
        for (int i = 0; i < 60_000; i++) {
            int next = random.nextInt(4) == 0 ? last : random.nextInt(3);
            if ((until && last == 2) || random.nextInt(4 + 3 * last) == 0) {
                key++;
                time += 1000;
            } else {
                time += next == last
                        ? 30 * last
                        : last == 1 ? random.nextInt(2) * 90 : 5 + random.nextInt(30 * next + 20);
            }
            rows.add(Map.of("k", key, "t", time, "s", "abc".substring(next, next + 1)));
            last = next;
        }
        return Events.of(rows);
    }
}
