package dev.cef.benchmarks;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;

/** Every contender's sink in memory. It notes each match until the check is over, and then only adds up. */
final class Tally implements ResultSink {
    private final Matches noted = new Matches();
    private boolean checking = true;
    private long matches;
    private long forecasts;
    private double probabilities;

    void match(String key, long time) {
        matches++;
        if (checking) {
            noted.add(key, time);
        }
    }

    @Override
    public void match(Moment at) {
        matches++;
        if (checking) {
            noted.add(at.key(), at.time());
        }
    }

    @Override
    public void forecast(Moment at, Forecast forecast) {
        forecasts++;
        probabilities += forecast.probability();
    }

    Matches endCheck() {
        checking = false;
        return noted;
    }

    void mustHaveForecasts(long expected) {
        if (forecasts != expected) {
            throw new IllegalStateException("expected " + expected + " forecasts, but got " + this);
        }
    }

    @Override
    public String toString() {
        return matches + " matches, and " + forecasts + " forecasts that add up to " + probabilities;
    }
}
