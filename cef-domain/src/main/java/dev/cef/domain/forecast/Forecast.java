package dev.cef.domain.forecast;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.ForecastSettings;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the wait W for the next match. A wait is a place in the distribution, from 1: a number of events
 * or, if it is {@link #inTime}, a point in time that {@link #seconds} gives. It is immutable.
 */
public final class Forecast {
    /** A stretch of waits, both ends included, and the probability that W lies in it. */
    public record Interval(int start, int end, double probability) {}

    /**
     * A feature that moved a forecast.
     *
     * @param feature in words of the language
     * @param value a Double, a String, a Boolean, or null if it is missing
     * @param effect what it added to the log-odds
     */
    public record Reason(String feature, @Nullable Object value, double effect) {
        /** For people, as in "avg(s4, 16) = 1421.3 (+0.9); speed is missing (-0.2)". */
        public static String inWords(List<Reason> reasons) {
            return reasons.stream()
                    .map(reason -> Words.plain(reason.feature)
                            + (reason.value == null
                                    ? " is missing"
                                    : " = "
                                            + (reason.value instanceof Double number
                                                    ? Words.number(number)
                                                    : reason.value instanceof String text
                                                            ? Words.quote(text)
                                                            : reason.value))
                            + String.format(Locale.ROOT, " (%+.1f)", reason.effect))
                    .collect(Collectors.joining("; "));
        }
    }

    /** Sums that differ by no more than rounding are equal. */
    private static final double ROUNDING = 1e-12;

    /** All but the probability, which many sinks read alone. */
    private record Details(
            IntFunction<double[]> distributions,
            int within,
            boolean positive,
            int likeliest,
            @Nullable Interval interval,
            double cellSeconds,
            double silentSeconds,
            List<Reason> why) {}

    private final int id;
    private final double probability;

    /**
     * A model's forecasts share this array, and none points at its own details. The collector would put those between
     * them, and a large model's forecasts would then be spread over ten times the memory.
     */
    private final Details[] details;

    private final int place;

    /** One that was worked out elsewhere, as by a server. The distribution is empty if it did not come along. */
    public Forecast(
            int id,
            double[] distribution,
            int within,
            double probability,
            boolean positive,
            int likeliest,
            @Nullable Interval interval,
            double cellSeconds) {
        this(
                id,
                probability,
                new Details[] {
                    new Details(any -> distribution, within, positive, likeliest, interval, cellSeconds, 0, List.of())
                },
                0);
    }

    private Forecast(int id, double probability, Details[] details, int place) {
        this.id = id;
        this.probability = probability;
        this.details = details;
        this.place = place;
    }

    /**
     * A model's forecasts, numbered from 0. Each distribution holds P(W = 1), P(W = 2) and
     * so on, and may sum to less than 1.
     *
     * @param cell unless it is 0, the distributions are over the times 0, cell, 2 cell and so on, in nanoseconds
     */
    public static Forecast[] of(Distributions distributions, ForecastSettings settings, long cell) {
        double cellSeconds = BigDecimal.valueOf(cell, 9).doubleValue();
        Details[] details = new Details[distributions.count()];
        double[] probabilities = new double[details.length];
        IntFunction<double[]> byId = distributions::get;
        Map<Details, Details> equal = new HashMap<>();
        distributions.forEach((distribution, id) -> {
            probabilities[id] = mass(distribution, 0, within(settings, cell));
            details[id] = equal.computeIfAbsent(
                    details(distribution, byId, probabilities[id], settings, cell, cellSeconds), first -> first);
        });
        Forecast[] forecasts = new Forecast[details.length];
        Arrays.setAll(forecasts, id -> new Forecast(id, probabilities[id], details, id));
        return forecasts;
    }

    /** One that no other event shares. The probability must be the distribution's, but for rounding. */
    public static Forecast of(double[] distribution, double probability, ForecastSettings settings, long cell) {
        return new Forecast(
                0,
                probability,
                new Details[] {details(distribution, any -> distribution, probability, settings, cell, cell / 1e9)},
                0);
    }

    /** The place of {@code within} in a distribution; {@code cell} is 0 for one in events. */
    public static int within(ForecastSettings settings, long cell) {
        return cell == 0 ? settings.within() : (int) (settings.withinNanos() / cell) + 1;
    }

    private static Details details(
            double[] distribution,
            IntFunction<double[]> byId,
            double probability,
            ForecastSettings settings,
            long cell,
            double cellSeconds) {
        long maxSpread = cell == 0 ? settings.maxSpread() : settings.maxSpreadNanos() / cell;
        Interval shortest = shortest(distribution, settings.confidence());
        return new Details(
                byId,
                within(settings, cell),
                probability >= settings.threshold(),
                firstPeak(distribution),
                shortest != null && shortest.end() - shortest.start() <= maxSpread ? shortest : null,
                cellSeconds,
                0,
                List.of());
    }

    /** The same with a {@link #silentSeconds} and {@link #why reasons}. */
    public Forecast with(double silentSeconds, List<Reason> why) {
        Details own = details[place];
        if (silentSeconds == own.silentSeconds && why.equals(own.why)) {
            return this;
        }
        Details more = new Details(
                own.distributions,
                own.within,
                own.positive,
                own.likeliest,
                own.interval,
                own.cellSeconds,
                silentSeconds,
                why);
        return new Forecast(id, probability, new Details[] {more}, 0);
    }

    /** How long its key had been silent; 0 for a forecast at an event. */
    public double silentSeconds() {
        return details[place].silentSeconds;
    }

    /** The features that moved it most, the strongest first. Empty unless they were asked for, and the model has any. */
    public List<Reason> why() {
        return details[place].why;
    }

    /** Its place in a {@link ForecastCache}: a small number that other forecasts may have too. */
    public int id() {
        return id;
    }

    /** P(W <= within). */
    public double probability() {
        return probability;
    }

    public int within() {
        return details[place].within;
    }

    /** Whether waits are times. */
    public boolean inTime() {
        return details[place].cellSeconds > 0;
    }

    /** From one point in time to the next; 0 where waits count events. */
    public double cellSeconds() {
        return details[place].cellSeconds;
    }

    /** The time that a wait stands for. It is worked out in decimals, so that three steps of 0.1 are 0.3. */
    public double seconds(int wait) {
        return BigDecimal.valueOf(details[place].cellSeconds)
                .multiply(BigDecimal.valueOf(wait - 1L))
                .doubleValue();
    }

    public boolean positive() {
        return details[place].positive;
    }

    /** The first most probable wait, or 0 where no match can come within the horizon. */
    public int likeliest() {
        return details[place].likeliest;
    }

    public @Nullable Interval interval() {
        return details[place].interval;
    }

    public double[] distribution() {
        return details[place].distributions.apply(id).clone();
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
