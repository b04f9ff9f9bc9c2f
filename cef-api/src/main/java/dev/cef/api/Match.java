package dev.cef.api;

import dev.cef.domain.fault.Words;
import dev.cef.domain.port.MatchDetails;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The pattern completed at an event. An immutable value. */
public final class Match {
    /**
     * An event that a match used.
     *
     * @param as the condition that it was used as; empty for {@code ~a} and {@code .}
     * @param index counts the episode's events from 1
     * @param time empty where the pattern has none
     */
    public record UsedEvent(Optional<String> as, long index, Optional<Instant> time) {}

    private final ResultPlace place;
    private final MatchDetails details;

    Match(ResultPlace place, MatchDetails details) {
        this.details = details;
        this.place = place;
    }

    /** Empty where the pattern has no key. Several fields are joined by {@code |}, as in the command line's records. */
    public String key() {
        return place.key();
    }

    /** The event's, or that of the episode's end for {@code $}, or of the window's for {@code timeout()}; empty where the pattern has no time. */
    public Optional<Instant> time() {
        return place.time();
    }

    /** Counts the episode's events from 1. */
    public long index() {
        return place.index();
    }

    /** The pattern's {@code measures}, in their order: each a Double, a String, a Boolean, an Instant, or null if missing. */
    public Map<String, @Nullable Object> measures() {
        return details.measures();
    }

    /** The events that made the match, oldest first. Empty unless the option {@code events} is true. */
    public List<UsedEvent> events() {
        return details.events().stream()
                .map(event -> new UsedEvent(
                        Optional.ofNullable(event.name()),
                        event.index(),
                        place.time().map(unused -> Instant.EPOCH.plusNanos(event.time()))))
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Match match && place.equals(match.place) && details.equals(match.details);
    }

    @Override
    public int hashCode() {
        return place.hashCode();
    }

    /** For people; its form may change. */
    @Override
    public String toString() {
        return "match " + place
                + (measures().isEmpty() ? "" : " " + Words.plain(measures().toString()));
    }
}
