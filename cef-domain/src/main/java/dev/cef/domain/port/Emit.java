package dev.cef.domain.port;

/** Which forecasts reach the sink. Matches always do. */
public enum Emit {
    ALL,
    /** The positive ones. */
    ALERTS,
    /** Those at which a key turns positive or negative. An episode starts negative. */
    CHANGES;

    /** Whether a forecast gets through, given whether the one before it in its episode was positive. */
    public boolean lets(boolean wasPositive, boolean positive) {
        return this == ALL || positive != (this == CHANGES && wasPositive);
    }
}
