package dev.cef.adapters.file.records;

import dev.cef.domain.forecast.Forecast;
import java.math.BigDecimal;
import java.math.MathContext;

/** A forecast's waits as text: numbers of events, or times. */
public final class Waits {
    private static final String[] UNITS = {"d", "h", "m", "s"};
    private static final int[] SECONDS = {86_400, 3_600, 60, 1};
    private static final MathContext BRIEF = new MathContext(3);

    private Waits() {}

    /** For programs. A time is in seconds. */
    static String exact(Forecast forecast, int wait) {
        return forecast.inTime() ? exact(forecast.seconds(wait)) : String.valueOf(wait);
    }

    static String exact(double seconds) {
        return new BigDecimal(Probabilities.exact(seconds)).stripTrailingZeros().toPlainString();
    }

    /** For people: 90s, 2.5m, 1h. */
    static String brief(Forecast forecast, int wait) {
        return forecast.inTime() ? brief(forecast.seconds(wait)) : String.valueOf(wait);
    }

    public static String brief(double seconds) {
        for (int unit = 0; unit < UNITS.length; unit++) {
            if (seconds >= 2 * SECONDS[unit] || seconds == SECONDS[unit]) {
                return rounded(seconds / SECONDS[unit]) + UNITS[unit];
            }
        }
        return seconds == 0 ? "0s" : rounded(1000 * seconds) + "ms";
    }

    private static String rounded(double value) {
        return value >= 100
                ? String.valueOf(Math.round(value))
                : BigDecimal.valueOf(value).round(BRIEF).stripTrailingZeros().toPlainString();
    }
}
