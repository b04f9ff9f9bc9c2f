package dev.cef.domain.learning.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BaumWelchTest {
    private static final HiddenModel SOURCE =
            new HiddenModel(new double[] {0.7, 0.3}, new double[][] {{0.9, 0.1}, {0.2, 0.8}}, new double[][] {
                {0.8, 0.15, 0.05}, {0.1, 0.2, 0.7}
            });

    @Test
    void eachRoundCountsAsTheSumOverAllHiddenPathsDoes() {
        Random random = new Random(1);
        List<int[]> sequences = Stream.generate(
                        () -> random.ints(1 + random.nextInt(7), 0, 3).toArray())
                .limit(30)
                .toList();
        int steps = sequences.stream().mapToInt(sequence -> sequence.length).sum();
        HiddenModel naive = SOURCE;
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < 40; round++) {
            HiddenModel counts = new HiddenModel(
                    prior(new double[][] {SOURCE.first()})[0], prior(SOURCE.moves()), prior(SOURCE.shows()));
            double likelihood = 0;
            for (int[] sequence : sequences) {
                likelihood += Math.log(countAllPaths(naive, sequence, counts));
            }
            naive = new HiddenModel(
                    shares(new double[][] {counts.first()})[0], shares(counts.moves()), shares(counts.shows()));
            if (likelihood - before < 1e-4 * steps) {
                break;
            }
            before = likelihood;
        }
        assertThat(flat(BaumWelch.refit(sequences, SOURCE))).containsExactly(flat(naive), within(1e-10));
    }

    @Test
    void findsAKnownSource() {
        for (int seed = 1; seed <= 5; seed++) {
            isTheSource(BaumWelch.fit(sample(), 2, 3, seed));
        }
    }

    private static void isTheSource(HiddenModel fitted) {
        int first = fitted.shows()[0][0] > fitted.shows()[1][0] ? 0 : 1;
        assertThat(fitted.shows()[first]).containsExactly(SOURCE.shows()[0], within(0.05));
        assertThat(fitted.shows()[1 - first]).containsExactly(SOURCE.shows()[1], within(0.05));
        assertThat(fitted.moves()[first][first]).isCloseTo(0.9, within(0.05));
        assertThat(fitted.moves()[1 - first][1 - first]).isCloseTo(0.8, within(0.05));
    }

    @Test
    void theSeedFixesTheModel() {
        assertThat(flat(BaumWelch.fit(sample(), 3, 3, 7)))
                .isEqualTo(flat(BaumWelch.fit(sample(), 3, 3, 7)))
                .isNotEqualTo(flat(BaumWelch.fit(sample(), 3, 3, 8)));
    }

    /** A path is a bit for each step. Gives the sequence's probability. */
    private static double countAllPaths(HiddenModel model, int[] sequence, HiddenModel counts) {
        double[] paths = new double[1 << sequence.length];
        for (int path = 0; path < paths.length; path++) {
            paths[path] = model.first()[path & 1];
            for (int step = 0; step < sequence.length; step++) {
                int state = (path >> step) & 1;
                paths[path] *= model.shows()[state][sequence[step]]
                        * (step == 0 ? 1 : model.moves()[(path >> (step - 1)) & 1][state]);
            }
        }
        double all = Arrays.stream(paths).sum();
        for (int path = 0; path < paths.length; path++) {
            for (int step = 0; step < sequence.length; step++) {
                int state = (path >> step) & 1;
                counts.shows()[state][sequence[step]] += paths[path] / all;
                double[] row = step == 0 ? counts.first() : counts.moves()[(path >> (step - 1)) & 1];
                row[state] += paths[path] / all;
            }
        }
        return all;
    }

    private static List<int[]> sample() {
        Random random = new Random(1);
        return Stream.generate(() -> {
                    int[] sequence = new int[500];
                    int state = draw(random, SOURCE.first());
                    for (int step = 0; step < sequence.length; step++) {
                        sequence[step] = draw(random, SOURCE.shows()[state]);
                        state = draw(random, SOURCE.moves()[state]);
                    }
                    return sequence;
                })
                .limit(20)
                .toList();
    }

    private static int draw(Random random, double[] shares) {
        int index = 0;
        for (double left = random.nextDouble(); left >= shares[index]; index++) {
            left -= shares[index];
        }
        return index;
    }

    private static double[][] prior(double[][] rows) {
        return Stream.of(rows)
                .map(row -> Arrays.stream(row).map(share -> 1e-3 + 32 * share).toArray())
                .toArray(double[][]::new);
    }

    private static double[][] shares(double[][] rows) {
        return Stream.of(rows)
                .map(row -> Arrays.stream(row)
                        .map(count -> count / Arrays.stream(row).sum())
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double[] flat(HiddenModel model) {
        return Stream.of(new double[][] {model.first()}, model.moves(), model.shows())
                .flatMap(Stream::of)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
