package dev.cef.domain.port;

import dev.cef.domain.forecast.Forecast;

/** The port through which results go out. A match comes before its event's forecast, and one on {@code $} after it. */
public interface ResultSink {
    void match(Moment at);

    void forecast(Moment at, Forecast forecast);

    /** From an engine that has a monitor: an episode has ended while its latest forecast was positive. */
    default void endedAtRisk(String key, long time, long index) {}

    /** Whether matches must tell which events they used. It is asked once, before the first event. */
    default boolean wantsEvents() {
        return false;
    }

    /** Whether forecasts must tell their {@link Forecast#why reasons}. It may change between batches. */
    default boolean wantsReasons() {
        return false;
    }

    /** Asked once for each forecast that {@link Emit} lets through, before the work of making it. */
    default boolean wantsForecast(boolean wasPositive, boolean positive) {
        return true;
    }
}
