package dev.cef.plugins.maritime;

import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Memory;
import dev.cef.spi.Signature;

/** What lies between a ship's position and its previous one. Events without a position are passed over. */
final class Legs {
    static final Function DISTANCE = Function.number(
            Position.reads(Signature.of("DistanceFromPrevious", "kilometres from the episode's previous position"))
                    .remembers(2),
            arguments -> Legs::kilometres);

    static final Function SPEED = Function.number(
            Position.reads(Signature.of(
                            "ImpliedSpeed",
                            "the knots that it would take to come from the episode's previous position"))
                    .readsTime()
                    .remembers(3),
            arguments -> Legs::knots);

    /** The cell of the time, after those of the longitude and the latitude. */
    private static final int TIME = 2;

    private static final double KM_PER_NAUTICAL_MILE = 1.852;
    private static final double NANOS_PER_HOUR = 3.6e12;

    private Legs() {}

    private static double kilometres(Event event) {
        double lon = event.number(Position.LON);
        double lat = event.number(Position.LAT);
        if (!Position.exists(lon, lat)) {
            return Double.NaN;
        }
        Memory memory = event.memory();
        double distance = DistanceTo.between(memory.number(Position.LON), memory.number(Position.LAT), lon, lat);
        memory.setNumber(Position.LON, lon);
        memory.setNumber(Position.LAT, lat);
        return distance;
    }

    /** Missing where no time has passed: stamps are coarse, and two reports of one second say nothing of speed. */
    private static double knots(Event event) {
        if (!Position.exists(event.number(Position.LON), event.number(Position.LAT))) {
            return Double.NaN;
        }
        double hours = (double) (event.time() - event.memory().time(TIME)) / NANOS_PER_HOUR;
        event.memory().setTime(TIME, event.time());
        double miles = kilometres(event) / KM_PER_NAUTICAL_MILE;
        return hours > 0 ? miles / hours : Double.NaN;
    }
}
