package dev.cef.domain.live;

/**
 * What a live stream puts up with, in nanoseconds of its own time.
 *
 * @param lateness how long events wait for stragglers
 * @param maxJump an event further ahead than this is doubted
 */
public record Patience(long lateness, long maxJump) {
    public static final Patience STANDARD = new Patience(0, 86_400_000_000_000L);

    public Patience {
        if (lateness < 0 || maxJump < 0) {
            throw new IllegalArgumentException("a negative duration");
        }
    }
}
