package dev.cef.domain.matching.pattern;

import dev.cef.domain.language.condition.Term;
import org.jspecify.annotations.Nullable;

/**
 * What ends an episode, besides a client's flag.
 *
 * @param gap in nanoseconds, or {@link #NEVER}
 * @param deadline likewise
 */
public record Ending(long gap, long deadline, @Nullable Term until) {
    public static final long NEVER = Long.MAX_VALUE;

    public boolean byTime() {
        return gap != NEVER || deadline != NEVER;
    }

    /** So long after a time; {@link #NEVER} beyond the range of times. */
    public static long after(long time, long duration) {
        return duration == NEVER || time + duration < time ? NEVER : time + duration;
    }
}
