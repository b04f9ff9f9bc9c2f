package dev.cef.api;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What is known, after an event, of the wait for its key's next match. An immutable value. */
public final class Forecast {
    /**
     * A feature that moved a forecast.
     *
     * @param feature in words of the pattern language
     * @param value a Double, a String or a Boolean; empty if it is missing
     * @param effect what it added to the log-odds
     */
    public record Reason(String feature, Optional<Object> value, double effect) {}

    private final ResultPlace place;
    private final dev.cef.domain.forecast.Forecast state;

    Forecast(ResultPlace place, dev.cef.domain.forecast.Forecast state) {
        this.place = place;
        this.state = state;
    }

    /** Empty where the pattern has no key. Several fields are joined by {@code |}, as in the command line's records. */
    public String key() {
        return place.key();
    }

    /** The event's; empty where the pattern has no time. */
    public Optional<Instant> time() {
        return place.time();
    }

    /** Counts the episode's events from 1. */
    public long index() {
        return place.index();
    }

    /** That of a match within the pattern's {@code within}. */
    public double probability() {
        return state.probability();
    }

    /** Whether the probability reaches the pattern's {@code threshold}. */
    public boolean positive() {
        return state.positive();
    }

    /** How long the key had been silent, for a forecast that {@code every} brought about; zero for one at an event. */
    public Duration silence() {
        return Duration.ofNanos(Math.round(state.silentSeconds() * 1e9));
    }

    /** The features that moved it most, the strongest first. Empty unless the option {@code why} is true, and the model is boosted. */
    public List<Reason> why() {
        return state.why().stream()
                .map(reason -> new Reason(reason.feature(), Optional.ofNullable(reason.value()), reason.effect()))
                .toList();
    }

    /** The wait as a number of events; empty where {@code within} is a duration. */
    public Optional<Wait<Integer>> inEvents() {
        return state.inTime() ? Optional.empty() : Optional.of(new Wait<>(state, Integer::valueOf));
    }

    /** The wait as a time after the event; empty unless {@code within} is a duration. */
    public Optional<Wait<Duration>> inTime() {
        return state.inTime() ? Optional.of(new Wait<>(state, this::duration)) : Optional.empty();
    }

    private Duration duration(int wait) {
        return Duration.ofNanos(Math.round(state.cellSeconds() * 1e9)).multipliedBy(wait - 1L);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Forecast that
                && place.equals(that.place)
                && positive() == that.positive()
                && inEvents().equals(that.inEvents())
                && inTime().equals(that.inTime());
    }

    @Override
    public int hashCode() {
        return place.hashCode();
    }

    /** For people; its form may change. */
    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "forecast %s: %.3f %s",
                place,
                probability(),
                state.inTime() ? inTime().orElseThrow() : inEvents().orElseThrow());
    }
}
