package dev.cef.domain.port;

import org.jspecify.annotations.Nullable;

/** The event that a result is about. It is valid only during the call that receives it. */
public interface Moment {
    /** The {@link #origin} of a result that the passing of time brought. */
    long NO_EVENT = Long.MIN_VALUE;

    /** Empty where the pattern has no key. */
    String key();

    /** Nanoseconds since 1970, UTC; 0 where the pattern has no time. */
    long time();

    /** Counts the episode's events from 1. */
    long index();

    /** The value of one of the schema's copied fields, numbered from 0; null where it is missing. */
    @Nullable
    String copied(int field);

    /** With a forecast from an engine: whether the one before it in its episode was positive. */
    default boolean wasPositive() {
        return false;
    }

    /** From an engine: the origin of the event that brought this result, or {@link #NO_EVENT}. */
    default long origin() {
        return NO_EVENT;
    }

    /** With a match: its measures and events. */
    default MatchDetails details() {
        return MatchDetails.NONE;
    }
}
