package dev.cef.domain.event.live;

/**
 * What a live stream puts up with, in nanoseconds of its own time.
 *
 * @param lateness how long events wait for stragglers
 * @param maxJump an event further ahead than this is doubted
 */
public record LatenessPolicy(long lateness, long maxJump) {
    public static final LatenessPolicy STANDARD = new LatenessPolicy(0, 86_400_000_000_000L);

    public LatenessPolicy {
        if (lateness < 0 || maxJump < 0) {
            throw new IllegalArgumentException("a negative duration");
        }
    }
}
