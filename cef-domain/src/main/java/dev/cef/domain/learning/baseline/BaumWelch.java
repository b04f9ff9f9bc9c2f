package dev.cef.domain.learning.baseline;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.learning.markov.KeyTree;
import dev.cef.domain.learning.markov.SymbolCounts;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Fits a hidden model by expectation and maximisation, with scaling (Rabiner, 1989): O(steps x hidden^2) a round. */
public final class BaumWelch {
    /** A model, and the log-likelihood of the one that it was improved from. */
    private record Round(HiddenModel model, double likelihood) {}

    /** One start often stalls where all hidden states are alike, so several are tried for a few rounds. */
    private static final int STARTS = 4;

    private static final int TRIAL_ROUNDS = 8;
    private static final int MOST_ROUNDS = 40;

    /** Fitting stops when a round gains less than this, in nats a step. */
    private static final double LEAST_GAIN = 1e-4;

    /** Added to every expected count, so that nothing is impossible. */
    private static final double FLOOR = 1e-3;

    private BaumWelch() {}

    /** From the best of several random starts. The same seed gives the same model. */
    public static HiddenModel fit(List<int[]> sequences, int hidden, int observations, long seed) {
        Random random = new Random(seed);
        Round best = null;
        for (int start = 0; start < STARTS; start++) {
            HiddenModel drawn = new HiddenModel(
                    drawn(random, 1, hidden)[0], drawn(random, hidden, hidden), drawn(random, hidden, observations));
            Round trial = round(sequences, drawn, drawn, 0);
            for (int round = 1; round < TRIAL_ROUNDS; round++) {
                trial = round(sequences, trial.model(), drawn, 0);
            }
            best = best == null || trial.likelihood() > best.likelihood() ? trial : best;
        }
        return fit(sequences, requireNonNull(best).model(), 0);
    }

    /** For one key: from the global model, which also counts as some of the key's steps. */
    public static HiddenModel refit(List<int[]> sequences, HiddenModel global) {
        return fit(sequences, global, KeyTree.LEANING);
    }

    private static HiddenModel fit(List<int[]> sequences, HiddenModel start, double leaning) {
        long steps = sequences.stream().mapToLong(sequence -> sequence.length).sum();
        Round latest = new Round(start, Double.NEGATIVE_INFINITY);
        for (int round = 0; round < MOST_ROUNDS; round++) {
            double before = latest.likelihood();
            latest = round(sequences, latest.model(), start, leaning);
            if (latest.likelihood() - before < LEAST_GAIN * steps) {
                break;
            }
        }
        return latest.model();
    }

    private static Round round(List<int[]> sequences, HiddenModel model, HiddenModel prior, double leaning) {
        HiddenModel counts = new HiddenModel(
                weighted(new double[][] {prior.first()}, leaning)[0],
                weighted(prior.moves(), leaning),
                weighted(prior.shows(), leaning));
        double likelihood = 0;
        for (int[] sequence : sequences) {
            likelihood += expect(model, sequence, counts);
        }
        return new Round(
                new HiddenModel(
                        SymbolCounts.normalised(counts.first()),
                        normalised(counts.moves()),
                        normalised(counts.shows())),
                likelihood);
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
        return Arrays.stream(rows).map(SymbolCounts::normalised).toArray(double[][]::new);
    }
}
