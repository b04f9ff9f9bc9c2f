package dev.cef.domain.language.condition;

/** SQL's three truth values, numbered so that "and" is the minimum, "or" the maximum and "not" is 2 - x. */
public final class Truth {
    public static final byte FALSE = 0;
    public static final byte UNKNOWN = 1;
    public static final byte TRUE = 2;

    private Truth() {}

    public static byte of(boolean value) {
        return value ? TRUE : FALSE;
    }

    /** NaN is unknown, 0 false, and any other number true. */
    public static byte of(double value) {
        return Double.isNaN(value) ? UNKNOWN : of(value != 0);
    }
}
