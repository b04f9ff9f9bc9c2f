package dev.cef.runtime.message;

import dev.cef.domain.monitor.Throttle;
import dev.cef.v1.Result;

/** A throttle on a stream of matches and alerts. */
public final class ThrottledResults {
    private ThrottledResults() {}

    /** A result that is neither a match nor a positive forecast is an alert's end. */
    public static boolean passes(Throttle throttle, Result result) {
        return result.hasMatch()
                ? throttle.letsMatch(result.getKey(), result.getTime())
                : result.getForecast().getPositive()
                        ? throttle.letsAlert(result.getKey(), result.getTime())
                        : !throttle.holdsAlert(result.getKey());
    }
}
