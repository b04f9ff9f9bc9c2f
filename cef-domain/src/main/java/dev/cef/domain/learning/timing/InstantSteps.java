package dev.cef.domain.learning.timing;

import dev.cef.domain.packed.IntList;
import java.util.Arrays;

/** The steps that take no cell, which tie the states' values at one point together: x = known + A x. */
final class InstantSteps {
    /** A state that is surer than this to stay, in no time, never gets anywhere. */
    private static final double STUCK = 1 - 1e-13;

    private final double[] staying;
    private final int[] counts;
    private final IntList targets = new IntList();
    private double[] weights = new double[16];

    InstantSteps(int states) {
        staying = new double[states];
        counts = new int[states];
    }

    /** In the order of the states. */
    void add(int state, int target, double probability) {
        if (target == state) {
            staying[state] += probability;
            return;
        }
        if (targets.size() == weights.length) {
            weights = Arrays.copyOf(weights, 2 * weights.length);
        }
        weights[targets.size()] = probability;
        targets.add(target);
        counts[state]++;
    }

    /** Those between different states. Without any, one sweep is exact. */
    int size() {
        return targets.size();
    }

    /** One Gauss-Seidel sweep over the values, latest state first, as most steps lead on. Gives the greatest change. */
    double sweep(double[] known, double[] values) {
        double change = 0;
        int step = targets.size();
        for (int state = values.length - 1; state >= 0; state--) {
            double sum = known[state];
            for (int left = counts[state]; left > 0; left--) {
                step--;
                sum += weights[step] * values[targets.get(step)];
            }
            double value = staying[state] > STUCK ? 0 : sum / (1 - staying[state]);
            change = Math.max(change, Math.abs(value - values[state]));
            values[state] = value;
        }
        return change;
    }
}
