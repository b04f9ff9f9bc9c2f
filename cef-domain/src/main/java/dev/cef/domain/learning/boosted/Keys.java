package dev.cef.domain.learning.boosted;

import java.math.BigDecimal;

/** Feature values as whole numbers of the same order, since a processor compares many of those at once. */
public final class Keys {
    /** Below all others. No difference of two keys overflows. */
    public static final int MISSING = -(1 << 30) + 1;

    public static final int HIGHEST = (1 << 30) - 2;

    private Keys() {}

    /** Keeps about seven digits. What is not finite is missing. */
    public static int of(double value) {
        int bits = Float.floatToRawIntBits((float) value + 0.0f);
        int finite = ((bits & 0x7F80_0000) - 0x7F80_0000) >> 31;
        return (((bits ^ (bits >> 31 & Integer.MAX_VALUE)) >> 1) & finite) | (MISSING & ~finite);
    }

    /** The other way, but for the last bit. */
    public static float value(int key) {
        int bits = key << 1 | key >>> 31;
        return key == MISSING ? Float.NaN : Float.intBitsToFloat(bits ^ (bits >> 31 & Integer.MAX_VALUE));
    }

    /** With just the digits that a key is sure to keep. */
    public static double shown(int key) {
        return key == MISSING
                ? Double.NaN
                : new BigDecimal(value(key)).round(new java.math.MathContext(6)).doubleValue();
    }
}
