package dev.cef.domain.language.condition;

/**
 * A statistic over the episode's events up to and with this one.
 *
 * @param span the number of events, or the nanoseconds, that it looks back; {@link #WHOLE} for the whole episode
 */
public record Aggregate(Statistic statistic, long span, boolean inTime) {
    public static final long WHOLE = -1;

    /** Goes into stored fingerprints: never change it. */
    @Override
    public String toString() {
        return statistic.name() + " " + span + (inTime ? "ns" : "");
    }
}
