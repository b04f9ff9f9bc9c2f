package dev.cef.plugins.maritime;

import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Type;

/**
 * {@code HeadingTowards(lon, lat, km)}: whether the stretch of great circle that the ship covers in the next hour comes
 * within the circle. StrictMath gives the same answer on every machine.
 */
final class HeadingTowards implements Evaluator {
    static final Function FUNCTION = Function.condition(
            Motion.reads(
                    Position.signature(
                                    "HeadingTowards",
                                    "whether an hour at the ship's speed and course passes less than km from the point")
                            .takes("km", Type.NUMBER),
                    Motion.KNOTS),
            arguments -> new HeadingTowards(Position.of(arguments), Position.radius(arguments.number(2))));

    private static final double EARTH_RADIUS_KM = 6_371;
    private static final double KM_PER_MILE = 1.852;

    private final DistanceTo distance;
    private final double toLon;
    private final double toSine;
    private final double toCosine;
    private final double km;

    private HeadingTowards(Position point, double km) {
        this.km = km;
        distance = new DistanceTo(point);
        toLon = point.lon();
        toSine = Angles.sine(point.lat());
        toCosine = Angles.cosine(point.lat());
    }

    @Override
    public double evaluate(Event event) {
        double away = distance.evaluate(event);
        if (away < km) {
            return 1;
        }
        double reach = Motion.speed(event.number(Motion.SPEED)) * KM_PER_MILE;
        if (away - reach >= km) {
            return 0;
        }
        double course = Motion.course(event.number(Motion.COURSE));
        if (Double.isNaN(course)) {
            course = Motion.heading(event.number(Motion.HEADING));
        }
        if (Double.isNaN(away + reach + course)) {
            return Double.NaN;
        }
        return nearest(event.number(Position.LON), event.number(Position.LAT), course, reach) < km ? 1 : 0;
    }

    /** The point is put on axes of the ship's own (up, ahead, abeam), on which the ship sails along the equator. */
    private double nearest(double lon, double lat, double course, double reach) {
        double apart = Math.toRadians(toLon - lon);
        double inMeridian = toCosine * StrictMath.cos(apart);
        double east = toCosine * StrictMath.sin(apart);
        double north = Angles.cosine(lat) * toSine - Angles.sine(lat) * inMeridian;
        double up = Angles.sine(lat) * toSine + Angles.cosine(lat) * inMeridian;
        double sine = StrictMath.sin(Math.toRadians(course));
        double cosine = StrictMath.cos(Math.toRadians(course));
        double ahead = north * cosine + east * sine;
        double abeam = east * cosine - north * sine;
        double sailed = Math.max(0, Math.min(reach / EARTH_RADIUS_KM, StrictMath.atan2(ahead, up)));
        double rise = up - StrictMath.cos(sailed);
        double run = ahead - StrictMath.sin(sailed);
        double chord = Math.sqrt(rise * rise + run * run + abeam * abeam);
        return 2 * EARTH_RADIUS_KM * StrictMath.asin(Math.min(1, chord / 2));
    }
}
