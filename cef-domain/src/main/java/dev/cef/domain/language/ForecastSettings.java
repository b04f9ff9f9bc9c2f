package dev.cef.domain.language;

import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import java.util.List;
import java.util.Map;

/** The {@code forecast} block: what is read off a state's waiting times. */
public final class ForecastSettings extends Settings {
    public static final List<String> NAMES = List.of("within", "threshold", "confidence", "horizon", "max-spread");
    public static final ForecastSettings STANDARD = new ForecastSettings(Map.of());

    private final int within;
    private final double threshold;
    private final double confidence;
    private final int horizon;
    private final int maxSpread;

    private ForecastSettings(Map<String, Text> given) {
        super(given);
        within = integer("within", 1, 10);
        threshold = number("threshold", p -> p >= 0 && p <= 1, "from 0 to 1", 0.5);
        confidence = number("confidence", p -> p > 0 && p <= 1, "above 0 and at most 1", 0.5);
        horizon = Math.max(within, integer("horizon", 1, 50));
        maxSpread = integer("max-spread", 0, Integer.MAX_VALUE);
    }

    public ForecastSettings with(Text name, Text value) {
        return new ForecastSettings(plus(name, value, "forecast", NAMES));
    }

    /** With a value as the flag of that name gives it. */
    public ForecastSettings with(String name, String value) {
        return with(Text.of(name, "--" + name), Text.of(value, "--" + name));
    }

    public void check(Limits limits) {
        limits.check(Limit.HORIZON, within, place("within"), "look less far ahead");
        limits.check(Limit.HORIZON, horizon, place("horizon"), "look less far ahead");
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
}
