package dev.cef.spi;

import org.jspecify.annotations.Nullable;

/** Consecutive events as arrays, which are read-only and valid during the call that receives them. */
public interface Columns {
    double[] numbers(int field);

    @Nullable
    String[] texts(int field);

    long[] times();

    /** The event in a row, valid until the next call of this method. */
    Event event(int row);
}
