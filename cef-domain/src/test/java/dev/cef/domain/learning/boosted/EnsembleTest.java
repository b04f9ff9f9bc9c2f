package dev.cef.domain.learning.boosted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.port.Background;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class EnsembleTest {
    private final Random random = new Random(1);

    @Test
    void keysKeepTheOrderOfValues() {
        double[] values = random.doubles(5_000)
                .map(share -> (share - 0.5) * Math.pow(10, random.nextInt(60) - 30))
                .sorted()
                .toArray();

        assertThat(Arrays.stream(values).mapToInt(Keys::of).toArray())
                .isSorted()
                .doesNotContain(Keys.MISSING);
        assertThat(DoubleStream.of(Double.NaN, Double.POSITIVE_INFINITY, -1e300).mapToInt(Keys::of))
                .containsOnly(Keys.MISSING);
        assertThat(DoubleStream.of(-0.0, 1, -3, 1421.3).map(value -> Keys.shown(Keys.of(value))))
                .containsExactly(0.0, 1.0, -3.0, 1421.3);
    }

    @Test
    void columnsAndRowsScoreAsAPlainWalkDownEachTreeDoes() {
        Examples examples = examples(600);
        Ensemble ensemble = Booster.fit(examples, 1, 1, Background.NONE, done -> {});
        int[] sums = new int[600];
        ensemble.score(examples.keys(), 1, 1, new int[][] {{}, sums}, new int[600], 0, 590);
        ensemble.score(examples.keys(), 0, 1, new int[][] {new int[600], sums}, new int[600], 590, 600);
        Attribution attribution = new Attribution(ensemble, 1, 4);
        double mean = Arrays.stream(sums).average().orElseThrow();

        for (int row = 0; row < 600; row++) {
            int sum = ensemble.bases()[1];
            for (int tree = 0; tree < ensemble.trees(); tree++) {
                int leaf = tree;
                for (int level = 0; level < ensemble.depth(); level++) {
                    int at = 3 * (tree * ensemble.depth() + level);
                    int key = examples.keys()[ensemble.questions()[at]][row];
                    leaf = 2 * leaf
                            + (key >= ensemble.questions()[at + 1] && key <= ensemble.questions()[at + 2] ? 1 : 0);
                }
                sum += ensemble.leaves()[2 * leaf + 1];
            }
            assertThat(sums[row]).isEqualTo(sum).isEqualTo(ensemble.scoreAll(examples.keys(), row)[1]);
            assertThat(Arrays.stream(attribution.effects(examples.keys(), row)).sum())
                    .isCloseTo((sum - mean) / Ensemble.UNIT, within(1e-9));
        }
        assertThat(attribution.shares()[0]).isGreaterThan(0.5);
    }

    @Test
    void anyNumberOfThreadsGivesTheSameTrees() {
        Examples examples = examples(2_000);
        Background three = new Background() {
            @Override
            public <T> Supplier<T> start(Supplier<T> work) {
                return CompletableFuture.supplyAsync(work)::join;
            }

            @Override
            public int threads() {
                return 3;
            }
        };

        assertThat(Booster.fit(examples, 0, 7, three, done -> {}))
                .usingRecursiveComparison()
                .isEqualTo(Booster.fit(examples, 0, 7, Background.NONE, done -> {}));
    }

    @Test
    void aCurveNeverFallsAndKeepsWhatIsRuledOutAndTheMainHorizon() {
        for (int round = 0; round < 2_000; round++) {
            String within = (1 + random.nextInt(40)) + (random.nextBoolean() ? "" : "m");
            Horizons horizons = Horizons.of(ForecastSettings.STANDARD.with("within", within), 10_000);
            int[] logOdds = random.ints(horizons.places().length, -12 * Ensemble.UNIT, 12 * Ensemble.UNIT)
                    .toArray();
            int earliest = 1 + random.nextInt(1 + random.nextInt(horizons.last() + 1));
            int main = horizons.places()[horizons.main()];

            double[] curve = horizons.curve(logOdds, earliest, random.nextInt(horizons.last()));

            assertThat(curve).as(within).isSorted();
            assertThat(curve[0]).isNotNegative();
            assertThat(curve[curve.length - 1]).isLessThan(1);
            assertThat(Arrays.stream(curve, 0, earliest - 1).sum()).isZero();
            assertThat(curve[main - 1]).isEqualTo(earliest > main ? 0 : Logistic.of(logOdds[horizons.main()]));
        }
    }

    /** The outcomes follow the first feature, which is sometimes missing. */
    private Examples examples(int rows) {
        int[][] keys = new int[4][rows];
        byte[][] outcomes = new byte[2][rows];
        float[] weights = new float[rows];
        for (int row = 0; row < rows; row++) {
            double value = random.nextInt(9) == 0 ? Double.NaN : random.nextGaussian();
            keys[0][row] = Keys.of(value);
            keys[1][row] = Keys.of(random.nextInt(5));
            keys[2][row] = Keys.of(1e30 * random.nextGaussian());
            outcomes[0][row] = (byte) (value > 1 ? 1 : 0);
            outcomes[1][row] = (byte) (Double.isNaN(value) || value + random.nextGaussian() / 3 > 0 ? 1 : 0);
            weights[row] = 1;
        }
        return new Examples(keys, BitSet.valueOf(new long[] {2}), outcomes, weights);
    }
}
