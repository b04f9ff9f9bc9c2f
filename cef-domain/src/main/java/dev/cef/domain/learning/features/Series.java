package dev.cef.domain.learning.features;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One value of each event, what a key remembers of it, and the features that follow from that. Its memory is a few
 * longs of the key's array, all 0 at first. Saved episodes hold them, so their meaning must not change while the
 * fingerprint stays.
 */
interface Series {
    int cells();

    /** Equal for two series whose cells mean the same, in any model. */
    long fingerprint();

    List<FeatureName> names();

    /** Takes an event's value, which is a number or text. A condition is 1 or 0. */
    void add(long[] state, int at, double number, @Nullable String text, long time);

    /** Writes a value for each of its {@link #names}, as of this time. NaN is missing. */
    void write(long[] state, int at, long time, double[] out, int first);

    static double number(long[] state, int at) {
        return Double.longBitsToDouble(state[at]);
    }

    static void set(long[] state, int at, double value) {
        state[at] = Double.doubleToRawLongBits(value);
    }

    static double seconds(long from, long to) {
        return ((double) to - (double) from) / 1e9;
    }
}
