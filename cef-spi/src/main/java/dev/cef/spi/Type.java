package dev.cef.spi;

/** The type of a parameter, a field or a result. */
public enum Type {
    NUMBER,
    TEXT,
    /** Results only: 1 for true, 0 for false, NaN for unknown. */
    BOOLEAN,
    /** Parameters only, written as {@code 90s} or {@code 2h}. */
    DURATION,
    /** Parameters only: the user names a text file, the plugin gets its content, and models keep a copy. */
    FILE
}
