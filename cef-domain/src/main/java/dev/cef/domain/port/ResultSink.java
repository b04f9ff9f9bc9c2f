package dev.cef.domain.port;

import dev.cef.domain.forecast.Forecast;

/** The port through which results go out. A match comes before its event's forecast, and one on {@code $} after it. */
public interface ResultSink {
    void match(Moment at);

    void forecast(Moment at, Forecast forecast);

    /** Whether matches must tell which events they used. It is asked once, before the first event. */
    default boolean wantsEvents() {
        return false;
    }
}
