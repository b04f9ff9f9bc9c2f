package dev.cef.plugins.fraud;

/** Arithmetic on amounts as they were written, in decimal: in binary, 128.02 - 28.02 is a little over 100. */
final class Money {
    /** Below this many units, rounding amount x scale is sure to find the amount's whole number of units. */
    private static final double MOST_UNITS = 0x1p51;

    /** Eight decimals cover every currency, so nearly all amounts take one path and its branches are predicted. */
    private static final double USUAL_SCALE = 1e8;

    /** The last power of ten that a double holds exactly. */
    private static final double FINEST_SCALE = 1e22;

    private Money() {}

    /**
     * The double nearest to the decimal difference, where both amounts fit in 15 digits at the same number of
     * decimals; otherwise {@code a - b}. NaN if either is.
     */
    static double difference(double a, double b) {
        double usual = inUnits(a, b, USUAL_SCALE);
        return Double.isNaN(usual) ? unusual(a, b) : usual;
    }

    /** {@code amount / (total / count)}, in whole units where it can be: in binary, 0.3 / 0.1 is a little under 3. */
    static double overMean(double amount, double total, double count) {
        double units = Math.rint(amount * USUAL_SCALE);
        double totalUnits = Math.rint(total * USUAL_SCALE);
        boolean whole = units / USUAL_SCALE == amount && totalUnits / USUAL_SCALE == total;
        return whole ? units * count / totalUnits : amount / (total / count);
    }

    private static double unusual(double a, double b) {
        double larger = Math.max(Math.abs(a), Math.abs(b));
        double scale = 1;
        while (scale < FINEST_SCALE && larger * (scale * 10) < MOST_UNITS) {
            scale *= 10;
        }
        double exact = inUnits(a, b, scale);
        return Double.isNaN(exact) ? a - b : exact;
    }

    /** NaN unless both are whole numbers of 1 / scale. Their difference is then exact, and is rounded just once. */
    private static double inUnits(double a, double b, double scale) {
        double unitsA = Math.rint(a * scale);
        double unitsB = Math.rint(b * scale);
        boolean whole = Math.abs(unitsA) < MOST_UNITS
                && Math.abs(unitsB) < MOST_UNITS
                && unitsA / scale == a
                && unitsB / scale == b;
        return whole ? (unitsA - unitsB) / scale : Double.NaN;
    }
}
