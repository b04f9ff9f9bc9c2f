package dev.cef.spi;

import org.jspecify.annotations.Nullable;

/**
 * Numbered cells that one call keeps for one key, empty when the key's episode starts. The engine writes them as bytes
 * into snapshots and savepoints, so keep each cell's meaning from one version of a plugin to the next. A cell holds a
 * number or a time, and besides that a text.
 */
public interface Memory {
    /** What {@link #time} gives for an empty cell. */
    long NO_TIME = Long.MIN_VALUE;

    /** NaN for an empty cell. */
    double number(int cell);

    void setNumber(int cell, double value);

    long time(int cell);

    void setTime(int cell, long value);

    @Nullable
    String text(int cell);

    void setText(int cell, @Nullable String value);
}
