package dev.cef.api;

import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.function.Consumer;

/** Turns the engine's passing results into values, for the caller's listeners. */
record Listeners(boolean timed, Consumer<? super Match> matches, Consumer<? super Forecast> forecasts)
        implements ResultSink {
    @Override
    public void match(Moment at) {
        matches.accept(new Match(place(at)));
    }

    @Override
    public void forecast(Moment at, dev.cef.domain.forecast.Forecast forecast) {
        forecasts.accept(new Forecast(place(at), forecast));
    }

    private Place place(Moment at) {
        return new Place(at.key(), timed, at.time(), at.index());
    }
}
