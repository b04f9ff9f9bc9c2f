package dev.cef.domain.forecast;

import dev.cef.domain.language.syntax.ForecastSettings;

/**
 * How far a forecast looks ahead, and the one place that decides whether it came true: it did if its episode's next
 * match lies in the window. A step is an event of the episode, or the episode's end.
 *
 * <p>A history is judged after the fact, by {@link #cameTrue(int, long)}. A live run cannot look ahead, so it keeps a
 * pending forecast: a long with the probability in its upper half, then whether a match has come, then how many steps are
 * left; 0 is none. Episodes are saved with these, so the layout must stay.
 *
 * @param steps 0 if the window is in time
 * @param nanos 0 unless the window is in time
 */
public record ForecastWindow(int steps, long nanos) {
    private static final long MATCHED = 1L << 31;
    private static final long LEFT = MATCHED - 1;

    public static ForecastWindow of(ForecastSettings settings) {
        return settings.inTime() ? new ForecastWindow(0, settings.withinNanos()) : ofSteps(settings.within());
    }

    public static ForecastWindow ofSteps(int steps) {
        return new ForecastWindow(steps, 0);
    }

    public boolean inTime() {
        return steps == 0;
    }

    /** Given how far off the episode's next match was. */
    public boolean cameTrue(int stepsToMatch, long nanosToMatch) {
        return inTime() ? nanosToMatch <= nanos : stepsToMatch <= steps;
    }

    /** Whether data that go so far beyond the forecast, in an episode that is still open, hold its whole window. */
    public boolean fitsIn(int laterSteps, long laterNanos) {
        return inTime() ? laterNanos >= nanos : laterSteps >= steps;
    }

    /** A forecast that has just been made; none for a window in time, which a countdown of steps cannot follow. */
    public long pending(double probability) {
        return inTime() ? 0 : (long) Float.floatToIntBits((float) probability) << Integer.SIZE | steps;
    }

    /** A pending forecast after one more step, with {@code matched} as 1 or 0. There is no branch, and 0 stays 0. */
    public static long afterStep(long pending, int matched) {
        long waiting = Long.signum(pending);
        return (pending - waiting) | ((waiting & matched) * MATCHED);
    }

    /** Whether a pending forecast has seen its whole window. */
    public static boolean isOver(long pending) {
        return ((pending & LEFT) | (Long.signum(pending) ^ 1)) == 0;
    }

    /** For a pending forecast that is over, or whose episode has ended. */
    public static boolean cameTrue(long pending) {
        return (pending & MATCHED) != 0;
    }

    public static double probability(long pending) {
        return Float.intBitsToFloat((int) (pending >>> Integer.SIZE));
    }
}
