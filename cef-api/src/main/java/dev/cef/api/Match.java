package dev.cef.api;

import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pattern completed at an event. An immutable value. */
public final class Match {
    private final ResultPlace place;

    Match(ResultPlace place) {
        this.place = place;
    }

    /** Empty where the pattern has no key. Several fields are joined by {@code |}, as in the command line's records. */
    public String key() {
        return place.key();
    }

    /** The event's, or for a match on {@code $} that of the episode's end; empty where the pattern has no time. */
    public Optional<Instant> time() {
        return place.time();
    }

    /** Counts the episode's events from 1. */
    public long index() {
        return place.index();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Match match && place.equals(match.place);
    }

    @Override
    public int hashCode() {
        return place.hashCode();
    }

    /** For people; its form may change. */
    @Override
    public String toString() {
        return "match " + place;
    }
}
