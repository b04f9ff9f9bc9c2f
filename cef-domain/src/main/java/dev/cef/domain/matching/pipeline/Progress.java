package dev.cef.domain.matching.pipeline;

/** How far one key has got in its pattern, as a {@link Matcher} tells a model. One object is filled again and again. */
public final class Progress {
    /** The fewest steps to the next match, at least 1; {@code Integer.MAX_VALUE} if none can come. */
    public int steps;

    /** As {@link Matcher#distance}. */
    public int distance;

    /** The automaton's state, or the position of the best partial match: the nearest to a match, and of those the latest. */
    public int place;

    /** The last time, or the last index, of that partial match's window; {@link Ending#NEVER} if there is none. */
    public long windowEnd;

    /** The earliest end of a partial match that can get to a {@code timeout()}; likewise. */
    public long timeout;

    /** For each of the partial plan's margins, its value for that partial match at the event in hand; else NaN. */
    public final double[] margins;

    public Progress(int margins) {
        this.margins = new double[margins];
    }
}
