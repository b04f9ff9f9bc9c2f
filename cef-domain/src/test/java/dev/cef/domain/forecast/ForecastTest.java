package dev.cef.domain.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.language.syntax.ForecastSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ForecastTest {
    /** Probabilities are whole hundredths, so the twin's ties are exact where the product's sums are rounded. */
    @Test
    void distributionsThatComeInPartsAreNotKeptAndComeAgainWhenAskedFor() {
        double[][] all = {{0.1, 0.6}, {0.7, 0}, {0, 0}, {0.25, 0.25}, {1, 0}};
        List<String> calls = new ArrayList<>();
        Distributions inParts = new Distributions(
                all.length,
                (from, to) -> {
                    calls.add(from + "-" + to);
                    return Arrays.copyOfRange(all, from, to);
                },
                2);

        Forecast[] forecasts = Forecast.of(inParts, ForecastSettings.STANDARD.with("within", "1"), 0);

        assertThat(forecasts).extracting(Forecast::probability).containsExactly(0.1, 0.7, 0.0, 0.25, 1.0);
        assertThat(calls).containsExactly("0-2", "2-4", "4-5");
        assertThat(Arrays.stream(forecasts).map(Forecast::distribution)).containsExactly(all);
        assertThat(calls).endsWith("4-5", "0-5");
    }

    @Test
    void everyReadingEqualsBruteForce() {
        Random random = new Random(1);
        for (int round = 0; round < 5_000; round++) {
            int[] shares = new int[1 + random.nextInt(12)];
            int unit = new int[] {1, 5, 10}[random.nextInt(3)];
            for (int left = random.nextBoolean() ? 100 : unit * random.nextInt(100 / unit); left > 0; left -= unit) {
                shares[random.nextInt(shares.length)] += unit;
            }
            int steps = 1 + random.nextInt(shares.length);
            int confidence = 5 * (1 + random.nextInt(20));
            int threshold = 5 * random.nextInt(21);
            int spread = random.nextInt(12);
            ForecastSettings settings = ForecastSettings.STANDARD
                    .with("within", "" + steps)
                    .with("confidence", "" + confidence / 100.0)
                    .with("threshold", "" + threshold / 100.0)
                    .with("max-spread", "" + spread);

            Forecast forecast = Forecast.of(
                    Distributions.of(1, () -> new double[][] {
                        Arrays.stream(shares)
                                .mapToDouble(share -> share / 100.0)
                                .toArray()
                    }),
                    settings,
                    0)[0];

            String what = Arrays.toString(shares) + " at " + confidence;
            int highest = Arrays.stream(shares).max().orElseThrow();
            assertThat(forecast.probability()).as(what).isCloseTo(mass(shares, 1, steps) / 100.0, within(1e-12));
            assertThat(forecast.positive()).as(what).isEqualTo(forecast.probability() >= threshold / 100.0);
            assertThat(forecast.likeliest())
                    .as(what)
                    .isEqualTo(
                            highest == 0
                                    ? 0
                                    : Arrays.stream(shares).boxed().toList().indexOf(highest) + 1);
            Stretch best = shortest(shares, confidence);
            if (best == null || best.end() - best.start() > spread) {
                assertThat(forecast.interval()).as(what).isNull();
            } else {
                assertThat(forecast.interval())
                        .as(what)
                        .extracting(Forecast.Interval::start, Forecast.Interval::end)
                        .containsExactly(best.start(), best.end());
                assertThat(forecast.interval().probability()).as(what).isCloseTo(best.mass() / 100.0, within(1e-12));
            }
        }
    }

    private record Stretch(int start, int end, int mass) {}

    private static Stretch shortest(int[] shares, int confidence) {
        return IntStream.rangeClosed(1, shares.length)
                .boxed()
                .flatMap(start -> IntStream.rangeClosed(start, shares.length)
                        .mapToObj(end -> new Stretch(start, end, mass(shares, start, end))))
                .filter(stretch -> stretch.mass() >= confidence)
                .min(Comparator.<Stretch>comparingInt(stretch -> stretch.end() - stretch.start())
                        .thenComparingInt(stretch -> -stretch.mass())
                        .thenComparingInt(Stretch::start))
                .orElse(null);
    }

    private static int mass(int[] shares, int start, int end) {
        return Arrays.stream(shares, start - 1, end).sum();
    }
}
