package dev.cef.domain.language.syntax;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import java.util.List;
import java.util.Map;

/** The {@code forecast} block: what is read off a state's waiting times. */
public final class ForecastSettings extends Settings {
    public static final List<String> NAMES =
            List.of("within", "threshold", "confidence", "horizon", "max-spread", "every");
    public static final ForecastSettings STANDARD = new ForecastSettings(Map.of());

    /** The horizon in time, as a multiple of {@code within}, unless it is given. */
    private static final int WINDOWS = 5;

    private final int within;
    private final double threshold;
    private final double confidence;
    private final int horizon;
    private final int maxSpread;
    private final long withinNanos;
    private final long horizonNanos;
    private final long maxSpreadNanos;
    private final long everyNanos;

    private ForecastSettings(Map<String, Text> given) {
        super(given);
        within = events("within", 1, 10);
        threshold = number("threshold", p -> p >= 0 && p <= 1, "from 0 to 1", 0.5);
        confidence = number("confidence", p -> p > 0 && p <= 1, "above 0 and at most 1", 0.5);
        horizon = Math.max(within, events("horizon", 1, 50));
        maxSpread = events("max-spread", 0, Integer.MAX_VALUE);
        withinNanos = nanos("within", 1, 0);
        horizonNanos = Math.max(
                withinNanos, nanos("horizon", 1, WINDOWS * Math.min(withinNanos, Long.MAX_VALUE / 2 / WINDOWS)));
        maxSpreadNanos = nanos("max-spread", 0, given.containsKey("max-spread") && maxSpread == 0 ? 0 : Long.MAX_VALUE);
        everyNanos = given.containsKey("every") ? SettingValues.duration(place("every")) : 0;
        if (given.containsKey("every") && everyNanos == 0) {
            throw place("every").error("every must be longer than 0, as in 1h");
        }
    }

    public ForecastSettings with(Text name, Text value) {
        return new ForecastSettings(plus(name, value, "forecast", NAMES));
    }

    /** With a value as the flag of that name gives it. */
    public ForecastSettings with(String name, String value) {
        return with(Text.of(name, "--" + name), Text.of(value, "--" + name));
    }

    public void check(Limits limits) {
        if (everyNanos > 0 && !inTime()) {
            throw place("every")
                    .error("'every' forecasts keys that send no event, so 'within' must be a duration, such as 1h");
        }
        if (inTime()) {
            limits.check(
                    Limit.HORIZON,
                    (horizonNanos - 1) / withinNanos + 1,
                    place("horizon"),
                    "make it fewer times as long as 'within'");
            return;
        }
        limits.check(Limit.HORIZON, within, place("within"), "look less far ahead");
        limits.check(Limit.HORIZON, horizon, place("horizon"), "look less far ahead");
    }

    /** Whether {@code within} is a duration. Then the settings in nanoseconds hold, and those in events do not. */
    public boolean inTime() {
        return withinNanos > 0;
    }

    /** What follows the word "within": "10 events", or "15m". */
    public String withinInWords() {
        return inTime() ? place("within").value().strip() : within + (within == 1 ? " event" : " events");
    }

    /** How often a silent key is forecast again; 0 for never. */
    public long everyNanos() {
        return everyNanos;
    }

    public long withinNanos() {
        return withinNanos;
    }

    /** Never less than {@link #withinNanos}. */
    public long horizonNanos() {
        return horizonNanos;
    }

    public long maxSpreadNanos() {
        return maxSpreadNanos;
    }

    public int within() {
        return within;
    }

    public double threshold() {
        return threshold;
    }

    public double confidence() {
        return confidence;
    }

    /** Never less than {@link #within}. */
    public int horizon() {
        return horizon;
    }

    public int maxSpread() {
        return maxSpread;
    }

    private int events(String name, int least, int otherwise) {
        return hasUnit(name) ? otherwise : integer(name, least, otherwise);
    }

    private long nanos(String name, long least, long otherwise) {
        if (!hasUnit(name)) {
            return otherwise;
        }
        long nanos = SettingValues.duration(place(name));
        if (nanos < least) {
            throw place(name).error(name + " must be longer than 0, as in 15m");
        }
        return nanos;
    }

    private boolean hasUnit(String name) {
        return place(name).value().strip().matches("(?s)[-.\\d].*\\p{L}");
    }
}
