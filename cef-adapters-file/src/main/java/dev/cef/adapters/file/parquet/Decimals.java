package dev.cef.adapters.file.parquet;

import java.math.BigDecimal;
import java.util.stream.DoubleStream;

/** Numbers as people wrote them. */
final class Decimals {
    /** Each is exact as a double. */
    private static final double[] POWERS =
            DoubleStream.iterate(1, power -> 10 * power).limit(23).toArray();

    private Decimals() {}

    /** The nearest double. */
    static double of(long unscaled, int decimals) {
        return decimals == 0
                ? (double) unscaled
                : unscaled > -(1L << 53) && unscaled < 1L << 53 && decimals < POWERS.length
                        ? (double) unscaled / POWERS[decimals]
                        : BigDecimal.valueOf(unscaled, decimals).doubleValue();
    }

    /** The shortest decimal that the float stands for. A cast would turn 0.1 into 0.10000000149, which is above 0.1. */
    static double of(float value) {
        if (Math.abs(value) >= 1e-10 && Math.abs(value) < 1e10) {
            for (double power : POWERS) {
                double rounded = Math.rint(value * power) / power;
                if ((float) rounded == value) {
                    return rounded;
                }
            }
        }
        return value == 0 || Float.isNaN(value) ? value : Double.parseDouble(Float.toString(value));
    }
}
