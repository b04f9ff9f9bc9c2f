package dev.cef.domain.learning.timing;

import java.util.Arrays;
import java.util.stream.IntStream;

/** One step's duration as a distribution over a grid. What lies beyond the horizon is left out. */
final class Delay {
    private final double[] masses;
    /** The points after 0 that have any mass. */
    private final int[] support;

    Delay(double[] masses) {
        this.masses = masses;
        support = IntStream.range(1, masses.length)
                .filter(point -> masses[point] > 0)
                .toArray();
    }

    /** Adds a bucket's durations. One that lies between two points is shared between them so that its mean stays. */
    static void spread(StepTimes.Bucket bucket, double mass, TimeGrid grid, double[] masses) {
        double cell = (double) grid.cell();
        double low = (bucket.mean() - bucket.radius()) / cell;
        double high = (bucket.mean() + bucket.radius()) / cell;
        if (high <= low) {
            share(low, mass, grid, masses);
            return;
        }
        double from = low;
        while (from < Math.min(high, masses.length)) {
            double to = Math.min(high, Math.floor(from) + 1);
            share((from + to) / 2, mass * (to - from) / (high - low), grid, masses);
            from = to;
        }
    }

    double at(int point) {
        return masses[point];
    }

    void addTo(double[] others, double weight) {
        Arrays.setAll(others, point -> others[point] + weight * masses[point]);
    }

    /** What {@link #before} costs at most. */
    int size() {
        return support.length;
    }

    /** The probability that this step, taking a cell or more, and then one of these waits add up to a point. */
    double before(double[] waits, int point) {
        double sum = 0;
        for (int i = 0; i < support.length && support[i] <= point; i++) {
            sum += masses[support[i]] * waits[point - support[i]];
        }
        return sum;
    }

    private static void share(double place, double mass, TimeGrid grid, double[] masses) {
        if (place < masses.length) {
            int below = (int) place;
            // No part of a step that is longer than 'within' may count as within it.
            double up = below == grid.within() && place > below ? 1 : place - below;
            masses[below] += mass * (1 - up);
            if (below + 1 < masses.length) {
                masses[below + 1] += mass * up;
            }
        }
    }
}
