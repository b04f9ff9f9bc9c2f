package dev.cef.application.event;

/**
 * The ways in which a front end departs from the common rules of reading, because programs or stored state rely on
 * them. {@code docs/input.md} lists them for users.
 */
public enum ReadingPolicy {
    /** The Java API: an unreadable number rejects its event. Elsewhere it is a missing value, with a warning. */
    REJECT_UNREADABLE_NUMBERS,

    /** The Java API: an event must name each field that the pattern needs. Elsewhere an absent field is missing. */
    REJECT_ABSENT_FIELDS,

    /** The Java API: the texts of a {@code Batch} are neither trimmed nor composed, which keeps it fast. */
    COLUMN_TEXTS_AS_GIVEN,

    /** The server, while it replays a log of release 0.1.0: a key may be a floating-point number from 2^53 on. */
    ROUNDED_KEYS,

    /** Flink: a time that is a Long or an Integer counts milliseconds. Elsewhere its size tells its unit. */
    WHOLE_TIMES_IN_MILLISECONDS,

    /**
     * A Flink job whose state goes back to release 0.1.0: a key is its value's {@code toString()}, untrimmed, so 7.0 is
     * {@code 7.0}. The saved episodes are stored under those keys.
     */
    KEYS_AS_GIVEN
}
