package dev.cef.domain.baseline;

import dev.cef.domain.markov.KeyTree;
import dev.cef.domain.markov.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Fits a hidden model by expectation and maximisation, with scaling (Rabiner, 1989): O(steps x hidden^2) a round. */
public final class BaumWelch {
    private static final int MOST_ROUNDS = 40;

    /** Fitting stops when a round gains less than this, in nats a step. */
    private static final double LEAST_GAIN = 1e-4;

    /** Added to every expected count, so that nothing is impossible. */
    private static final double FLOOR = 1e-3;

    private BaumWelch() {}

    /** From a random start. The same seed gives the same model. */
    public static HiddenModel fit(List<int[]> sequences, int hidden, int observations, long seed) {
        Random random = new Random(seed);
        HiddenModel start = new HiddenModel(
                drawn(random, 1, hidden)[0], drawn(random, hidden, hidden), drawn(random, hidden, observations));
        return fit(sequences, start, 0);
    }

    /** For one key: from the global model, which also counts as some of the key's steps. */
    public static HiddenModel refit(List<int[]> sequences, HiddenModel global) {
        return fit(sequences, global, KeyTree.LEANING);
    }

    private static HiddenModel fit(List<int[]> sequences, HiddenModel start, double leaning) {
        long steps = sequences.stream().mapToLong(sequence -> sequence.length).sum();
        HiddenModel model = start;
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            HiddenModel counts = new HiddenModel(
                    weighted(new double[][] {start.first()}, leaning)[0],
                    weighted(start.moves(), leaning),
                    weighted(start.shows(), leaning));
            double likelihood = 0;
            for (int[] sequence : sequences) {
                likelihood += expect(model, sequence, counts);
            }
            model = new HiddenModel(
                    Tally.normalised(counts.first()), normalised(counts.moves()), normalised(counts.shows()));
            if (likelihood - before < LEAST_GAIN * steps) {
                break;
            }
            before = likelihood;
        }
        return model;
    }

    /** Adds one sequence's expected counts, and gives its log-likelihood. */
    private static double expect(HiddenModel model, int[] sequence, HiddenModel counts) {
        double[][] forward = new double[sequence.length][];
        double[] scales = new double[sequence.length];
        double likelihood = 0;
        for (int step = 0; step < sequence.length; step++) {
            forward[step] = step == 0 ? model.first().clone() : model.ahead(forward[step - 1]);
            scales[step] = model.observe(forward[step], sequence[step]);
            likelihood += StrictMath.log(scales[step]);
        }
        double[] backward = new double[model.hidden()];
        Arrays.fill(backward, 1);
        for (int step = sequence.length - 1; step >= 0; step--) {
            double[] earlier = new double[backward.length];
            for (int to = 0; to < backward.length; to++) {
                double share = forward[step][to] * backward[to];
                counts.shows()[to][sequence[step]] += share;
                counts.first()[to] += step == 0 ? share : 0;
                double onward = model.shows()[to][sequence[step]] * backward[to] / scales[step];
                for (int from = 0; step > 0 && from < backward.length; from++) {
                    double path = model.moves()[from][to] * onward;
                    earlier[from] += path;
                    counts.moves()[from][to] += forward[step - 1][from] * path;
                }
            }
            backward = earlier;
        }
        return likelihood;
    }

    /** Far from even, since fitting leaves an even start very slowly. */
    private static double[][] drawn(Random random, int rows, int columns) {
        double[][] drawn = new double[rows][columns];
        for (double[] row : drawn) {
            Arrays.setAll(row, column -> FLOOR + StrictMath.pow(random.nextDouble(), 3));
        }
        return normalised(drawn);
    }

    private static double[][] weighted(double[][] rows, double weight) {
        return Arrays.stream(rows)
                .map(row ->
                        Arrays.stream(row).map(share -> FLOOR + weight * share).toArray())
                .toArray(double[][]::new);
    }

    private static double[][] normalised(double[][] rows) {
        return Arrays.stream(rows).map(Tally::normalised).toArray(double[][]::new);
    }
}
