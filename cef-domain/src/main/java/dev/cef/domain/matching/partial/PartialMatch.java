package dev.cef.domain.matching.partial;

import org.jspecify.annotations.Nullable;

/**
 * One way in which the episode's events begin to fit the pattern. It is immutable, and shares its arrays with others.
 *
 * @param end the last time, or the last index, at which it can use an event
 * @param numbers with {@code objects}, the values of the references, as {@link Captures} lays them out
 * @param trail the events that it has used, if they are to be reported
 * @param choice equal for neighbours that have used the same events under the same names. Among those that were made at
 *     one event, the lowest is preferred.
 */
record PartialMatch(
        int position,
        long end,
        double[] numbers,
        @Nullable Object[] objects,
        @Nullable Trail trail,
        long choice) {}
