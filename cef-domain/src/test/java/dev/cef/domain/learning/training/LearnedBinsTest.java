package dev.cef.domain.learning.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.fixture.Events;
import dev.cef.domain.fixture.PatternBuilder;
import dev.cef.domain.fixture.Results;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.learning.model.TableForecaster;
import dev.cef.domain.matching.alphabet.Binning;
import dev.cef.domain.port.Emit;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class LearnedBinsTest {
    @Test
    void quantilesOfDistinctValuesHoldEqualSharesWhateverIsMissing() {
        assertThat(cuts(4, "8", "", "1", "7", "2", "", "6", "3", "5", "", "4")).containsExactly(3, 5, 7);
    }

    @Test
    void aValueThatFillsSeveralQuantilesIsStillToldFromTheRest() {
        assertThat(cuts(4, "0", "0", "0", "0", "0", "0", "0", "9")).containsExactly(9);
        assertThat(cuts(4, "0", "9", "9", "9", "9", "9", "9", "9")).containsExactly(9);
    }

    @Test
    void aConstantOrEmptyFieldHasNoCuts() {
        assertThat(cuts(3, "0", "-0", "0")).isEmpty();
        assertThat(cuts(3, "", "")).isEmpty();
    }

    @Test
    void tiesNeverLeaveABinEmpty() {
        Random random = new Random(1);
        for (int round = 0; round < 100; round++) {
            int[] values = random.ints(1 + random.nextInt(20), 0, 1 + random.nextInt(6))
                    .toArray();
            int count = 2 + random.nextInt(8);

            double[] cuts =
                    cuts(count, IntStream.of(values).mapToObj(String::valueOf).toArray(String[]::new));

            assertThat(cuts.length).isLessThan(count);
            assertThat(IntStream.of(values)
                            .mapToLong(value -> IntStream.range(0, cuts.length)
                                    .filter(cut -> value >= cuts[cut])
                                    .count())
                            .distinct())
                    .hasSize(cuts.length + 1);
            assertThat(cuts.length > 0)
                    .isEqualTo(IntStream.of(values).distinct().count() > 1);
        }
    }

    @Test
    void valuesTellSeenMissingAndUnseenApart() {
        // An a follows red and a missing value, and never blue.
        String[] training = Stream.generate(() -> Stream.of("b,red", "a,blue", "b,", "a,blue", "b,blue"))
                .limit(100)
                .flatMap(cycle -> cycle)
                .toArray(String[]::new);
        TableForecaster forecaster = pattern("values(x)").model("order", 1).train(Events.table("s,x", training));

        List<Double> odds = Results.forecast(
                        forecaster, Emit.ALL, Events.table("s,x", "b,red", "b,", "b,blue", "b,green", "b,pink"))
                .forecasts()
                .stream()
                .map(Forecast::probability)
                .toList();

        assertThat(odds.subList(0, 2)).allMatch(probability -> probability > 0.95);
        assertThat(odds.get(2)).isLessThan(0.05);
        assertThat(odds.get(3))
                .as("the share of a among all events")
                .isBetween(0.38, 0.42)
                .isEqualTo(odds.get(4));
    }

    /** With so many bins, symbols are found in a trie and not in one table. */
    @Test
    void binsThatNoEventReachesChangeNoForecast() {
        Random random = new Random(1);
        String[] rows = Stream.generate(
                        () -> "ab".charAt(random.nextInt(2)) + "," + random.nextInt(4) + "," + random.nextInt(4))
                .limit(400)
                .toArray(String[]::new);
        String unreached = IntStream.range(10, 200).mapToObj(cut -> ", " + cut).collect(Collectors.joining());

        assertThat(odds(unreached, rows)).isEqualTo(odds("", rows));
        assertThat(Set.copyOf(odds("", rows))).hasSizeGreaterThan(3);
    }

    /** It trains on too few rows to have seen every symbol. */
    private static List<Double> odds(String moreCuts, String... rows) {
        TableForecaster forecaster = pattern("bins(x, 1, 2, 3" + moreCuts + ")")
                .feature("bins(y, 1, 2, 3" + moreCuts + ")")
                .model("order", 1)
                .train(Events.table("s,x,y", Arrays.copyOf(rows, 60)));
        return Results.forecast(forecaster, Emit.ALL, Events.table("s,x,y", rows)).forecasts().stream()
                .map(Forecast::probability)
                .toList();
    }

    private static double[] cuts(int count, String... values) {
        Events events =
                Events.table("s,x", Stream.of(values).map(value -> "a," + value).toArray(String[]::new));
        TableForecaster forecaster =
                pattern("quantiles(x, " + count + ")").model("order", 0).train(events);
        return ((Binning.Cuts) forecaster.alphabet().vocabulary().binnings().get(0)).cuts();
    }

    private static PatternBuilder pattern(String feature) {
        return PatternBuilder.pattern("a").letters("a").feature(feature).forecast("within", 1);
    }
}
