package dev.cef.api;

import dev.cef.domain.fault.Words;
import java.time.Instant;
import java.util.Optional;

/** The event that a result is about. */
record ResultPlace(String key, boolean timed, long nanos, long index) {
    Optional<Instant> time() {
        return timed ? Optional.of(Instant.EPOCH.plusNanos(nanos)) : Optional.empty();
    }

    @Override
    public String toString() {
        return (key.isEmpty() ? "" : "for " + Words.quote(key) + " ") + "at event " + index
                + time().map(time -> ", " + time).orElse("");
    }
}
