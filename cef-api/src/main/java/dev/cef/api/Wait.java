package dev.cef.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * When the next match will come. An immutable value.
 *
 * @param <T> {@link Integer} for events, or {@link java.time.Duration}
 */
public final class Wait<T> {
    /** A stretch of waits, both ends included, and the probability that the wait lies in it. */
    public record Interval<T>(T start, T end, double probability) {}

    private final dev.cef.domain.forecast.Forecast state;
    private final IntFunction<T> unit;

    Wait(dev.cef.domain.forecast.Forecast state, IntFunction<T> unit) {
        this.state = state;
        this.unit = unit;
    }

    /** How far {@link Forecast#probability} looks ahead. */
    public T within() {
        return unit.apply(state.within());
    }

    /** The first most probable wait; empty where no match can come within the horizon. */
    public Optional<T> likeliest() {
        return state.likeliest() == 0 ? Optional.empty() : Optional.of(unit.apply(state.likeliest()));
    }

    /** The shortest stretch that holds {@code confidence}; empty if there is none, or it exceeds {@code max-spread}. */
    public Optional<Interval<T>> interval() {
        return Optional.ofNullable(state.interval())
                .map(found -> new Interval<>(unit.apply(found.start()), unit.apply(found.end()), found.probability()));
    }

    /** The probability of each wait up to the horizon, shortest first. They may sum to less than 1. Made on each call. */
    public Map<T, Double> distribution() {
        double[] probabilities = state.distribution();
        Map<T, Double> all = new LinkedHashMap<>();
        for (int i = 0; i < probabilities.length; i++) {
            all.put(unit.apply(i + 1), probabilities[i]);
        }
        return Collections.unmodifiableMap(all);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Wait<?> that
                && within().equals(that.within())
                && interval().equals(that.interval())
                && distribution().equals(that.distribution());
    }

    @Override
    public int hashCode() {
        return Objects.hash(within(), interval());
    }

    /** For people; its form may change. */
    @Override
    public String toString() {
        return "within " + within()
                + likeliest().map(wait -> ", likeliest in " + wait).orElse("");
    }
}
