package dev.cef.plugins.maritime;

/**
 * Trigonometry within a quarter turn, by Taylor series that stop where the next term is below 1e-17 of the result. On
 * JDK 17 {@link Math#asin} is a native call; these are inlined, and give the same bits on every machine.
 */
final class Angles {
    /** The largest squared sine that {@link #smallArc} takes: on the Earth, points up to about 1,600 km apart. */
    static final double SMALL = 1.0 / 64;

    private Angles() {}

    /** Of -90 to 90 degrees. Terms are summed in pairs (Estrin's scheme), so that the processor overlaps them. */
    static double sine(double degrees) {
        double x = degrees * (Math.PI / 180);
        double x2 = x * x;
        double x4 = x2 * x2;
        double x8 = x4 * x4;
        double low = (-1 / 6.0 + x2 * (1 / 120.0)) + x4 * (-1 / 5040.0 + x2 * (1 / 362880.0));
        double middle =
                (-1 / 39916800.0 + x2 * (1 / 6227020800.0)) + x4 * (-1 / 1307674368e3 + x2 * (1 / 355687428096e3));
        double high = -1 / 121645100408832e3 + x2 * (1 / 5109094217170944e4);
        return x + x * x2 * (low + x8 * (middle + x8 * high));
    }

    /** Of -90 to 90 degrees. */
    static double cosine(double degrees) {
        return sine(90 - Math.abs(degrees));
    }

    /** The angle in radians whose squared sine is {@code s}, which is at most {@link #SMALL}. */
    static double smallArc(double s) {
        double s2 = s * s;
        double low = (1 / 6.0 + s * (3 / 40.0)) + s2 * (5 / 112.0 + s * (35 / 1152.0));
        double high = (63 / 2816.0 + s * (231 / 13312.0)) + s2 * (143 / 10240.0 + s * (6435 / 557056.0));
        double sine = Math.sqrt(s);
        return sine + sine * s * (low + s2 * s2 * high);
    }

    /** The angle in radians, up to a quarter turn, with these squares. It is halved until small: four times at most. */
    static double arc(double sineSquared, double cosineSquared) {
        double s = sineSquared;
        double c = cosineSquared;
        double times = 1;
        while (s > SMALL) {
            c = (1 + Math.sqrt(c)) / 2;
            s /= 4 * c;
            times *= 2;
        }
        return times * smallArc(s);
    }
}
