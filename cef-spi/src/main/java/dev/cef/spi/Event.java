package dev.cef.spi;

import org.jspecify.annotations.Nullable;

/** One event, valid during the call that receives it. Fields go by their number in the {@link Signature}. */
public interface Event {
    /** NaN where the value is missing. */
    double number(int field);

    /** Null where the value is missing. */
    @Nullable
    String text(int field);

    /** Nanoseconds since 1970, UTC. */
    long time();

    /** What this call remembers of the event's episode. Needs {@link Signature#remembers}. */
    Memory memory();
}
