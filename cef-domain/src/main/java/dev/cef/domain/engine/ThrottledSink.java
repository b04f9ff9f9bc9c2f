package dev.cef.domain.engine;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.monitor.Throttle;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;

/** Passes on what a {@link Throttle} lets through. Each positive forecast that {@code emit} selects counts as an alert. */
public record ThrottledSink(ResultSink sink, Throttle throttle, Emit emit) implements ResultSink {
    /** The sink itself for a duration of 0. A pattern that has no time is refused. */
    public static ResultSink of(ResultSink sink, long nanos, Emit emit, boolean timed) {
        if (nanos > 0 && !timed) {
            throw new InputException(
                    "--throttle: it counts in the events' time, and the pattern has none; name its field under 'time'");
        }
        return nanos == 0 ? sink : new ThrottledSink(sink, new Throttle(nanos), emit);
    }

    @Override
    public void match(Moment at) {
        if (throttle.letsMatch(at.key(), at.time())) {
            sink.match(at);
        }
    }

    @Override
    public void forecast(Moment at, Forecast forecast) {
        if (forecast.positive()
                ? throttle.letsAlert(at.key(), at.time())
                : emit != Emit.CHANGES || !throttle.holdsAlert(at.key())) {
            sink.forecast(at, forecast);
        }
    }

    @Override
    public boolean wantsEvents() {
        return sink.wantsEvents();
    }

    @Override
    public boolean wantsReasons() {
        return sink.wantsReasons();
    }
}
