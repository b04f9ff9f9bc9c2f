package dev.cef.domain.learning.timing;

import dev.cef.domain.language.syntax.ForecastSettings;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The times 0, cell, 2 cell and so on, at which waits are worked out. {@code within} is always among them.
 *
 * @param cell in nanoseconds
 * @param within in cells
 * @param horizon likewise
 */
public record TimeGrid(long cell, int within, int horizon) {
    /** Cells in {@code within}, where the work allows. */
    public static final int FINE = 120;

    /** A grid may be this many times finer than was asked for, if that puts a common duration on it. */
    private static final int LEEWAY = 8;

    /** The share of the steps from which a duration is common. */
    private static final double COMMON = 0.01;

    /** A bucket has one usual duration if its mean lies within this share of its range from an end. */
    private static final double LOPSIDED = 0.05;

    /** With about {@code cells} in {@code within}, and with the common durations on it as far as they fit. */
    public static TimeGrid of(StepTimes times, ForecastSettings settings, int cells, int mostPoints) {
        long within = settings.withinNanos();
        double reach = (double) settings.horizonNanos() / (double) within;
        long most = Math.max(1, Math.min((long) LEEWAY * cells, (long) (mostPoints / reach)));
        List<StepTimes.Bucket> steps = times.steps();
        long unit = within;
        for (long duration : common(steps)) {
            long finer =
                    BigInteger.valueOf(unit).gcd(BigInteger.valueOf(duration)).longValue();
            unit = within / finer <= most ? finer : unit;
        }
        long cell = holdsAll(unit, steps) ? unit : refine(unit, within / unit, cells, most);
        return new TimeGrid(cell, (int) (within / cell), (int) ((settings.horizonNanos() + cell - 1) / cell));
    }

    /** Time 0 is one of them. */
    public int points() {
        return horizon + 1;
    }

    private static boolean holdsAll(long unit, List<StepTimes.Bucket> steps) {
        return steps.stream().allMatch(bucket -> bucket.min() == bucket.max() && bucket.min() % unit == 0);
    }

    /** The largest whole part of the unit that gives enough cells, or else the smallest that is allowed. */
    private static long refine(long unit, long units, int cells, long most) {
        long cell = unit;
        for (long parts = 2; units * (unit / cell) < cells && units * parts <= most; parts++) {
            cell = unit % parts == 0 ? unit / parts : cell;
        }
        return cell;
    }

    /** The most frequent first. */
    private static List<Long> common(List<StepTimes.Bucket> steps) {
        Map<Long, Double> counts = new TreeMap<>();
        for (StepTimes.Bucket bucket : steps) {
            if (bucket.radius() <= LOPSIDED * (double) (bucket.max() - bucket.min())) {
                boolean low = bucket.mean() - (double) bucket.min() <= (double) bucket.max() - bucket.mean();
                counts.merge(low ? bucket.min() : bucket.max(), (double) bucket.count(), Double::sum);
            }
        }
        double least =
                COMMON * steps.stream().mapToDouble(StepTimes.Bucket::count).sum();
        return counts.entrySet().stream()
                .filter(entry -> entry.getValue() >= least)
                .sorted(Map.Entry.<Long, Double>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }
}
