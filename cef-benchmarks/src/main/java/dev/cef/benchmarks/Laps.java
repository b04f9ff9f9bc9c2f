package dev.cef.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Checks, warms up and times a piece of work. Budgets are in time, as a lap takes from a millisecond to seconds. */
final class Laps {
    private static final Duration WARM_UP = Duration.ofSeconds(3);
    private static final Duration LEAST = Duration.ofSeconds(3);
    private static final Duration MOST = Duration.ofSeconds(5);
    private static final int ENOUGH = 5;

    private Laps() {}

    static Figures measure(Work work) throws Exception {
        long start = System.nanoTime();
        work.check();
        while (within(WARM_UP, start)) {
            work.lap();
        }
        List<Double> speeds = new ArrayList<>();
        start = System.nanoTime();
        while (within(speeds.size() < ENOUGH ? MOST : LEAST, start)) {
            speeds.add(work.speed());
        }
        Collections.sort(speeds);
        int laps = speeds.size();
        return new Figures(Map.of(
                "speed",
                (speeds.get((laps - 1) / 2) + speeds.get(laps / 2)) / 2,
                "slow",
                speeds.get(laps / 4),
                "fast",
                speeds.get(laps - 1 - laps / 4),
                "laps",
                (double) laps));
    }

    private static boolean within(Duration budget, long start) {
        return System.nanoTime() - start < budget.toNanos();
    }
}
