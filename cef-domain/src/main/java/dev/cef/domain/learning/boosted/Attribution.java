package dev.cef.domain.learning.boosted;

import java.util.Arrays;

/**
 * Shares a row's log-odds out among the features, by Saabas's method: each question moves the mean of the leaves that can
 * still be reached, and that move is put down to its feature. It is immutable.
 */
public final class Attribution {
    private final Ensemble ensemble;
    private final int features;

    /** By tree, the mean value under each node. Node 1 is the root, and node n has the children 2n and 2n + 1. */
    private final double[][] means;

    private final double[] importance;

    public Attribution(Ensemble ensemble, int horizon, int features) {
        this.ensemble = ensemble;
        this.features = features;
        int top = 1 << ensemble.depth();
        means = new double[ensemble.trees()][2 * top];
        importance = new double[features];
        for (int tree = 0; tree < means.length; tree++) {
            double[] mean = means[tree];
            double[] weights = new double[2 * top];
            for (int leaf = 0; leaf < top; leaf++) {
                mean[top + leaf] = (double) ensemble.leaves()[(tree * top + leaf) * ensemble.bases().length + horizon]
                        / Ensemble.UNIT;
                weights[top + leaf] = ensemble.weights()[tree * top + leaf];
            }
            for (int node = top - 1; node > 0; node--) {
                weights[node] = weights[2 * node] + weights[2 * node + 1];
                double right = weights[node] == 0 ? 0.5 : weights[2 * node + 1] / weights[node];
                double apart = mean[2 * node + 1] - mean[2 * node];
                mean[node] = mean[2 * node] + right * apart;
                importance[ensemble.feature(tree, 31 - Integer.numberOfLeadingZeros(node))] +=
                        weights[node] * right * (1 - right) * apart * apart;
            }
        }
    }

    /** By feature, what it adds to this row's log-odds, beside an average row's. */
    public double[] effects(int[][] columns, int row) {
        double[] effects = new double[features];
        for (int tree = 0; tree < means.length; tree++) {
            int node = 1 << ensemble.depth() | ensemble.leaf(columns, tree, row);
            for (int level = ensemble.depth() - 1; level >= 0; level--, node /= 2) {
                effects[ensemble.feature(tree, level)] += means[tree][node] - means[tree][node / 2];
            }
        }
        return effects;
    }

    /** By feature, its share of the squared moves over the training rows. */
    public double[] shares() {
        double all = Arrays.stream(importance).sum();
        return Arrays.stream(importance).map(own -> all == 0 ? 0 : own / all).toArray();
    }
}
