package dev.cef.plugins.maritime;

import dev.cef.spi.Arguments;
import dev.cef.spi.Field;
import dev.cef.spi.Signature;
import dev.cef.spi.Type;

/** A place on the Earth, in degrees east and north. */
record Position(double lon, double lat) {
    /** The numbers of both the parameters and the fields of a {@link #signature}. */
    static final int LON = 0;

    static final int LAT = 1;

    /** For a function that compares the event's position with the one in its first two arguments. */
    static Signature signature(String name, String help) {
        return reads(Signature.of(name, help)).takes("lon", Type.NUMBER).takes("lat", Type.NUMBER);
    }

    static Signature reads(Signature signature) {
        return signature.reads(Field.number("lon", "longitude", "lng", "long")).reads(Field.number("lat", "latitude"));
    }

    static Position of(Arguments arguments) {
        double lon = arguments.number(LON);
        double lat = arguments.number(LAT);
        if (!exists(lon, lat)) {
            throw new IllegalArgumentException(
                    "(" + lon + ", " + lat
                            + ") is no position; give the longitude first, in degrees from -180 to 180, then the latitude, from -90 to 90");
        }
        return new Position(lon, lat);
    }

    static double radius(double km) {
        if (km <= 0 || !Double.isFinite(km)) {
            throw new IllegalArgumentException("the radius must be a number of kilometres above 0, not " + km);
        }
        return km;
    }

    /** False for NaN, and for 181 and 91, which AIS sends for "not available". */
    static boolean exists(double lon, double lat) {
        return Math.abs(lon) <= 180 && Math.abs(lat) <= 90;
    }
}
