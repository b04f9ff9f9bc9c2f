package dev.cef.api;

import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.function.Consumer;

/** Turns the engine's results, which are valid only during a call, into lasting values, for the caller's listeners. */
record ListenerSink(
        boolean timed,
        boolean wantsEvents,
        boolean wantsReasons,
        Consumer<? super Match> matches,
        Consumer<? super Forecast> forecasts)
        implements ResultSink {
    @Override
    public void match(Moment at) {
        matches.accept(new Match(place(at), at.details()));
    }

    @Override
    public void forecast(Moment at, dev.cef.domain.forecast.Forecast forecast) {
        forecasts.accept(new Forecast(place(at), forecast));
    }

    private ResultPlace place(Moment at) {
        return new ResultPlace(at.key(), timed, at.time(), at.index());
    }
}
