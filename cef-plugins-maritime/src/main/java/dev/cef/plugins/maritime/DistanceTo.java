package dev.cef.plugins.maritime;

import dev.cef.spi.Columns;
import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Signature;
import dev.cef.spi.Type;

/** {@code DistanceTo(lon, lat)}: kilometres along a great circle, by the haversine formula. */
final class DistanceTo implements Evaluator {
    static final Function FUNCTION = Function.number(
            Position.signature("DistanceTo", "kilometres from the event's position to the point, along a great circle"),
            arguments -> new DistanceTo(Position.of(arguments)));
    static final Function BY_NAME = Function.number(
            Position.reads(Signature.of("DistanceTo", "kilometres from the event's position to the table's port"))
                    .takes("name", Type.TEXT)
                    .takes("table", Type.FILE),
            arguments -> new DistanceTo(PortTable.find(arguments.text(0), arguments.text(1))));

    /** The point's values are the fields after those of the event's own position. */
    static final Function TO_VALUES = Function.number(
            Position.reads(Signature.of(
                            "DistanceTo",
                            "kilometres from the event's position to a point that varies, such as an earlier position"))
                    .takesValue(dev.cef.spi.Field.number("lon"))
                    .takesValue(dev.cef.spi.Field.number("lat")),
            arguments -> event ->
                    between(event.number(2), event.number(3), event.number(Position.LON), event.number(Position.LAT)));

    private static final double EARTH_DIAMETER_KM = 2 * 6_371;

    private final double toLon;
    private final double toLat;
    private final double toCosine;

    DistanceTo(Position point) {
        toLon = point.lon();
        toLat = point.lat();
        toCosine = Angles.cosine(toLat);
    }

    @Override
    public double evaluate(Event event) {
        return from(event.number(Position.LON), event.number(Position.LAT));
    }

    @Override
    public void evaluate(Columns columns, int from, int to, double[] results) {
        double[] lons = columns.numbers(Position.LON);
        double[] lats = columns.numbers(Position.LAT);
        for (int row = from; row < to; row++) {
            results[row] = from(lons[row], lats[row]);
        }
    }

    /** NaN unless both are positions. */
    static double between(double lon, double lat, double otherLon, double otherLat) {
        return Position.exists(lon, lat) ? new DistanceTo(new Position(lon, lat)).from(otherLon, otherLat) : Double.NaN;
    }

    private double from(double lon, double lat) {
        if (!Position.exists(lon, lat)) {
            return Double.NaN;
        }
        double apart = Math.abs(lon - toLon);
        double halfEast = (apart > 180 ? 360 - apart : apart) / 2;
        double cosines = toCosine * Angles.cosine(lat);
        double haversine = square(Angles.sine((lat - toLat) / 2)) + cosines * square(Angles.sine(halfEast));
        if (haversine <= Angles.SMALL) {
            return EARTH_DIAMETER_KM * Angles.smallArc(haversine);
        }
        // The haversine to the opposite point is 1 - haversine, without that subtraction's loss of digits.
        double opposite = square(Angles.sine((lat + toLat) / 2)) + cosines * square(Angles.cosine(halfEast));
        return EARTH_DIAMETER_KM * Angles.arc(haversine, opposite);
    }

    private static double square(double x) {
        return x * x;
    }
}
