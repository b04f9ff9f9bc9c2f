package dev.cef.domain.forecast;

import dev.cef.domain.language.ForecastSettings;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the wait W for the next match. One instance serves all events in the same state. A wait is a place in
 * the distribution, from 1: a number of events or, if it is {@link #timed}, a point in time that {@link #seconds} gives.
 */
public final class Forecast {
    /** A stretch of waits, both ends included, and the probability that W lies in it. */
    public record Interval(int start, int end, double probability) {}

    /** Sums that differ by no more than rounding are equal. */
    private static final double ROUNDING = 1e-12;

    private final int id;
    private final double[] distribution;
    private final int within;
    private final double stepSeconds;
    private final double probability;
    private final boolean positive;
    private final int likeliest;
    private final @Nullable Interval interval;

    /** Takes over {@code distribution}, which holds P(W = 1), P(W = 2) and so on, and may sum to less than 1. */
    public Forecast(int id, double[] distribution, ForecastSettings settings) {
        this(id, distribution, settings, 0);
    }

    /** Where {@code cell} is not 0, the distribution is over the times 0, cell, 2 cell and so on, in nanoseconds. */
    public Forecast(int id, double[] distribution, ForecastSettings settings, long cell) {
        this.id = id;
        this.distribution = distribution;
        within = cell == 0 ? settings.within() : (int) (settings.withinNanos() / cell) + 1;
        stepSeconds = BigDecimal.valueOf(cell, 9).doubleValue();
        long maxSpread = cell == 0 ? settings.maxSpread() : settings.maxSpreadNanos() / cell;
        probability = mass(distribution, 0, within);
        positive = probability >= settings.threshold();
        likeliest = firstPeak(distribution);
        Interval shortest = shortest(distribution, settings.confidence());
        interval = shortest != null && shortest.end() - shortest.start() <= maxSpread ? shortest : null;
    }

    /** One that was worked out elsewhere, as by a server. The distribution is empty if it did not come along. */
    public Forecast(
            int id,
            double[] distribution,
            int within,
            double probability,
            boolean positive,
            int likeliest,
            @Nullable Interval interval,
            double stepSeconds) {
        this.stepSeconds = stepSeconds;
        this.id = id;
        this.distribution = distribution;
        this.within = within;
        this.probability = probability;
        this.positive = positive;
        this.likeliest = likeliest;
        this.interval = interval;
    }

    /** A small number, distinct within one model, under which a writer can keep this forecast's text. */
    public int id() {
        return id;
    }

    /** P(W <= within). */
    public double probability() {
        return probability;
    }

    public int within() {
        return within;
    }

    /** Whether waits are times. */
    public boolean timed() {
        return stepSeconds > 0;
    }

    /** From one point in time to the next; 0 where waits count events. */
    public double stepSeconds() {
        return stepSeconds;
    }

    /** The time that a wait stands for. It is worked out in decimals, so that three steps of 0.1 are 0.3. */
    public double seconds(int wait) {
        return BigDecimal.valueOf(stepSeconds)
                .multiply(BigDecimal.valueOf(wait - 1L))
                .doubleValue();
    }

    public boolean positive() {
        return positive;
    }

    /** The first most probable wait, or 0 where no match can come within the horizon. */
    public int likeliest() {
        return likeliest;
    }

    public @Nullable Interval interval() {
        return interval;
    }

    public double[] distribution() {
        return distribution.clone();
    }

    /** A certain match must read 1, whichever way its parts were rounded. */
    private static double mass(double[] distribution, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += distribution[i];
        }
        return sum > 1 - Math.ulp(1.0) * (to - from) ? 1 : sum;
    }

    private static int firstPeak(double[] distribution) {
        int peak = 0;
        double highest = 0;
        for (int i = 0; i < distribution.length; i++) {
            if (distribution[i] > highest * (1 + ROUNDING)) {
                highest = distribution[i];
                peak = i + 1;
            }
        }
        return peak;
    }

    /** One sweep with two ends, O(horizon). Of equally short stretches the more probable wins, then the earlier. */
    private static @Nullable Interval shortest(double[] distribution, double confidence) {
        double needed = confidence * (1 - ROUNDING);
        int bestFrom = -1;
        int bestLength = Integer.MAX_VALUE;
        double bestMass = 0;
        double held = 0;
        int from = 0;
        for (int to = 0; to < distribution.length; to++) {
            held += distribution[to];
            while (from < to && held - distribution[from] >= needed) {
                held -= distribution[from++];
            }
            int length = to - from + 1;
            if (held >= needed && (length < bestLength || (length == bestLength && held > bestMass + ROUNDING))) {
                bestFrom = from;
                bestLength = length;
                bestMass = held;
            }
        }
        return bestFrom < 0
                ? null
                : new Interval(
                        bestFrom + 1, bestFrom + bestLength, mass(distribution, bestFrom, bestFrom + bestLength));
    }
}
