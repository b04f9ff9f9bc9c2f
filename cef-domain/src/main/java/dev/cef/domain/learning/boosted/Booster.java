package dev.cef.domain.learning.boosted;

import dev.cef.domain.port.Background;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/**
 * Fits an {@link Ensemble} by gradient boosting with Newton steps on the log-loss (Friedman, "Greedy Function
 * Approximation", 2001), with the random cuts of Geurts, Ernst and Wehenkel's extremely randomised trees.
 *
 * <p>The horizons take turns in choosing a tree's questions, and each leaf then gets a value for all of them. A level
 * tries one random cut of each of some of the features, on some of the rows. On histories of the usual size that forecasts
 * better than the best cuts do. Random numbers are drawn on one thread and sums are whole numbers, so the result does not
 * depend on the number of threads. The cost is trees x depth x features x rows.
 */
public final class Booster {
    private static final int TREES = 200;
    private static final int DEPTH = 6;
    private static final double RATE = 0.08;
    private static final double LONGEST_STEP = 4;

    /** A leaf counts as if it had this much more curvature, with a share of its parent's step as the step there. */
    private static final double SHRINKAGE = 10;

    private static final double PARENT = 0.7;
    private static final double FEATURE_SHARE = 0.25;
    private static final int LEAST_FEATURES = 8;
    private static final double ROW_SHARE = 0.5;

    /** See {@link #targets}. */
    private static final double DOUBT = 0.02;

    /** Beyond this many, more rows hardly change which question wins. */
    private static final int MOST_JUDGING_ROWS = 30_000;

    private final Examples examples;
    private final Background background;
    private final Random random;
    private final List<BinnedFeature> features;
    private final int rows;
    private final int[] bases;

    /** By horizon and row. */
    private final int[][] logOdds;

    private final int[] leafOf;

    /** The rows that judge the current tree's questions, with their gradients and their leaves so far. */
    private final int[] judging;

    private final long[] gradients;
    private final byte[] judgingLeaves;
    private int judges;

    /** What one unit of a packed gradient stands for. */
    private final double scale;

    /** Whether a feature's bin lies from {@code low} to {@code high}. */
    private record Question(BinnedFeature feature, int low, int high, double gain) {}

    private Booster(Examples examples, long seed, Background background) {
        this.examples = examples;
        this.background = background;
        random = new Random(seed);
        rows = examples.rows();
        BinnedFeature[] binned = new BinnedFeature[examples.keys().length];
        background.forEach(
                binned.length,
                feature -> binned[feature] = BinnedFeature.of(
                        feature, examples.keys()[feature], examples.unordered().get(feature)));
        features = new ArrayList<>(
                Arrays.stream(binned).filter(BinnedFeature::varies).toList());
        if (features.isEmpty()) {
            features.add(binned[0]);
        }
        bases = Arrays.stream(examples.outcomes()).mapToInt(this::base).toArray();
        logOdds = new int[bases.length][rows];
        for (int horizon = 0; horizon < bases.length; horizon++) {
            Arrays.fill(logOdds[horizon], bases[horizon]);
        }
        leafOf = new int[rows];
        judging = new int[rows];
        gradients = new long[rows];
        judgingLeaves = new byte[rows];
        scale = (1
                        + IntStream.range(0, rows)
                                .mapToDouble(row -> examples.weights()[row])
                                .sum())
                / (1 << 30);
    }

    /**
     * Fits trees to the examples.
     *
     * @param main the horizon that matters most, and gets every other turn
     * @param progress is told the share of the work that is done
     */
    public static Ensemble fit(Examples examples, int main, long seed, Background background, DoubleConsumer progress) {
        return new Booster(examples, seed, background).fit(main, progress);
    }

    private Ensemble fit(int main, DoubleConsumer progress) {
        int[] others = IntStream.range(0, bases.length)
                .filter(horizon -> horizon != main && has(horizon, Examples.MATCH) && has(horizon, Examples.NO_MATCH))
                .toArray();
        int[] questions = new int[3 * TREES * DEPTH];
        int[] leaves = new int[(bases.length * TREES) << DEPTH];
        int[] weights = new int[TREES << DEPTH];
        for (int tree = 0; tree < TREES; tree++) {
            drawJudges(tree % 2 == 1 || others.length == 0 ? main : others[tree / 2 % others.length]);
            Arrays.fill(leafOf, 0);
            for (int level = 0; level < DEPTH; level++) {
                Question question = choose(level);
                split(question);
                int at = 3 * (tree * DEPTH + level);
                questions[at] = question.feature.feature();
                questions[at + 1] = question.feature.starts()[question.low];
                questions[at + 2] = question.feature.highestKey(question.high);
            }
            int first = tree << DEPTH;
            background.forEach(bases.length, horizon -> setLeaves(horizon, leaves, first));
            for (int leaf : leafOf) {
                weights[first + leaf]++;
            }
            progress.accept((tree + 1.0) / TREES);
        }
        return new Ensemble(DEPTH, questions, bases, leaves, weights);
    }

    private void drawJudges(int horizon) {
        byte[] outcomes = examples.outcomes()[horizon];
        int share = (int) (Math.min(ROW_SHARE, (double) MOST_JUDGING_ROWS / rows) * (1 << 16));
        double[] targets = targets(horizon);
        long salt = random.nextLong();
        judges = 0;
        for (int row = 0; row < rows; row++) {
            long mixed = (row + salt) * 0x9E3779B97F4A7C15L;
            judging[judges] = row;
            int drawn = (int) ((((mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L) >>> 48) - share) >>> 31;
            judges += outcomes[row] == Examples.UNKNOWN ? 0 : drawn;
        }
        for (int at = 0; at < judges; at++) {
            int row = judging[at];
            double probability = Logistic.of(logOdds[horizon][row]);
            double weight = examples.weights()[row] / scale;
            // The first derivative in the upper half and the second in the lower, so that one addition sums both.
            gradients[at] = ((long) (weight * (targets[outcomes[row]] - probability)) << 32)
                    + (long) (weight * probability * (1 - probability));
        }
        Arrays.fill(judgingLeaves, (byte) 0);
    }

    private Question choose(int level) {
        int count =
                (int) Math.min(features.size(), Math.max(LEAST_FEATURES, Math.round(FEATURE_SHARE * features.size())));
        Question[] best = new Question[count];
        int[] draws = new int[count];
        // Each gain is raised by chance, up to twice, so that the trees differ more.
        double[] luck = new double[count];
        for (int at = 0; at < count; at++) {
            Collections.swap(features, at, at + random.nextInt(features.size() - at));
            luck[at] = 1 + random.nextDouble();
        }
        Arrays.setAll(draws, at -> random.nextInt(Integer.MAX_VALUE));
        background.forEach(count, at -> best[at] = judge(features.get(at), level, draws[at]));
        int winner = 0;
        for (int at = 1; at < count; at++) {
            winner = best[at].gain * luck[at] > best[winner].gain * luck[winner] ? at : winner;
        }
        return best[winner];
    }

    /** The best of the questions that one random number picks: is the value missing, above a cut, below it, or just one? */
    private Question judge(BinnedFeature feature, int level, int draw) {
        long[] sums = new long[BinnedFeature.MOST_BINS << level];
        byte[] bins = feature.bins();
        for (int at = 0; at < judges; at++) {
            sums[judgingLeaves[at] * BinnedFeature.MOST_BINS + bins[judging[at]]] += gradients[at];
        }
        int last = feature.size() - 1;
        for (int first = 0; first < sums.length; first += BinnedFeature.MOST_BINS) {
            for (int bin = first + 1; bin <= first + last; bin++) {
                sums[bin] += sums[bin - 1];
            }
        }
        Question best = ask(feature, sums, 1, last);
        if (last > 1) {
            int cut = 2 + draw % (last - 1);
            best = better(best, ask(feature, sums, cut, last));
            best = feature.hasMissing() ? better(best, ask(feature, sums, 1, cut - 1)) : best;
            int single = 1 + draw / BinnedFeature.MOST_BINS % last;
            best = feature.unordered() ? better(best, ask(feature, sums, single, single)) : best;
        }
        return best;
    }

    /** {@code sums} runs up over each leaf's bins. */
    private Question ask(BinnedFeature feature, long[] sums, int low, int high) {
        double gain = 0;
        for (int first = 0; first < sums.length; first += BinnedFeature.MOST_BINS) {
            long inside = sums[first + high] - sums[first + low - 1];
            long all = sums[first + feature.size() - 1];
            gain += gain(inside) + gain(all - inside) - gain(all);
        }
        return new Question(feature, low, high, gain);
    }

    private double gain(long packed) {
        double first = (packed >> 32) * scale;
        return first * first / ((int) packed * scale + SHRINKAGE);
    }

    private static Question better(Question one, Question other) {
        return other.gain > one.gain ? other : one;
    }

    private void split(Question question) {
        byte[] bins = question.feature.bins();
        int below = question.low - 1;
        int above = question.high + 1;
        for (int row = 0; row < rows; row++) {
            leafOf[row] = 2 * leafOf[row] + (((below - bins[row]) & (bins[row] - above)) >>> 31);
        }
        for (int at = 0; at < judges; at++) {
            judgingLeaves[at] = (byte) leafOf[judging[at]];
        }
    }

    /** From all rows. Node 1 is the root, and node n has the children 2n and 2n + 1. */
    private void setLeaves(int horizon, int[] leaves, int first) {
        int[] values = new int[1 << DEPTH];
        byte[] outcomes = examples.outcomes()[horizon];
        int[] own = logOdds[horizon];
        double[] firsts = new double[2 << DEPTH];
        double[] seconds = new double[2 << DEPTH];
        int top = 1 << DEPTH;
        double[] targets = targets(horizon);
        for (int row = 0; row < rows; row++) {
            if (outcomes[row] != Examples.UNKNOWN) {
                double probability = Logistic.of(own[row]);
                firsts[top + leafOf[row]] += examples.weights()[row] * (targets[outcomes[row]] - probability);
                seconds[top + leafOf[row]] += examples.weights()[row] * probability * (1 - probability);
            }
        }
        for (int node = top - 1; node > 0; node--) {
            firsts[node] = firsts[2 * node] + firsts[2 * node + 1];
            seconds[node] = seconds[2 * node] + seconds[2 * node + 1];
        }
        double[] steps = new double[2 * top];
        for (int node = 1; node < 2 * top; node++) {
            steps[node] = (firsts[node] + SHRINKAGE * PARENT * steps[node / 2]) / (seconds[node] + SHRINKAGE);
        }
        for (int leaf = 0; leaf < top; leaf++) {
            values[leaf] = (int) Math.round(
                    Ensemble.UNIT * RATE * Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, steps[top + leaf])));
            leaves[(first + leaf) * bases.length + horizon] = values[leaf];
        }
        for (int row = 0; row < rows; row++) {
            own[row] += values[leafOf[row]];
        }
    }

    /**
     * What a row without a match, and one with, is fitted to. They fall a little short of 0 and 1: new keys differ from those
     * of training, and the trees would else grow surer than they have reason to be.
     */
    private double[] targets(int horizon) {
        double share = Logistic.of(bases[horizon]);
        return new double[] {DOUBT * share, 1 - DOUBT / 10 * (1 - share)};
    }

    /** The log-odds of all rows together, with half an example of each outcome added. */
    private int base(byte[] outcomes) {
        double[] weights = {0.5, 0.5, 0};
        for (int row = 0; row < rows; row++) {
            weights[outcomes[row]] += examples.weights()[row];
        }
        return (int) Math.round(Ensemble.UNIT * StrictMath.log(weights[Examples.MATCH] / weights[Examples.NO_MATCH]));
    }

    private boolean has(int horizon, byte outcome) {
        return IntStream.range(0, rows).anyMatch(row -> examples.outcomes()[horizon][row] == outcome);
    }
}
