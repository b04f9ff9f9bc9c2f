package dev.cef.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Checks, warms up and times a piece of work. Budgets are in time, as a lap takes from a millisecond to seconds. */
final class Laps {
    private static final Duration WARM_UP = Duration.ofSeconds(Long.getLong("cef.warmUp", 4));
    private static final Duration ALONE = Duration.ofSeconds(4);

    private Laps() {}

    /** The median speed of work that is compared with nothing. */
    static double measure(Work work) throws Exception {
        warmUp(work);
        return speed(work, ALONE);
    }

    static void warmUp(Work work) throws Exception {
        long start = System.nanoTime();
        work.check();
        while (within(WARM_UP, start)) {
            work.lap();
        }
    }

    /** The median of the laps that start within the budget. */
    static double speed(Work work, Duration budget) throws Exception {
        List<Double> speeds = new ArrayList<>();
        long start = System.nanoTime();
        do {
            speeds.add(work.speed());
        } while (within(budget, start));
        return quantile(speeds, 0.5);
    }

    static boolean within(Duration budget, long start) {
        return System.nanoTime() - start < budget.toNanos();
    }

    /** Between the two nearest values, where it falls on none. */
    static double quantile(List<Double> values, double share) {
        List<Double> sorted = values.stream().sorted().toList();
        double at = share * (sorted.size() - 1);
        double below = sorted.get((int) at);
        return below + (at - Math.floor(at)) * (sorted.get((int) Math.ceil(at)) - below);
    }
}
