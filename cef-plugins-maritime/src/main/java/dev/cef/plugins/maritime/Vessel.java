package dev.cef.plugins.maritime;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import java.util.Random;

/**
 * One made-up ship. It steers from mark to mark on a flat sea without a coast, in kilometres east and north of the
 * port. A mark is the port, where it slows down and moors; a spot just off the port; or a spot out at sea.
 */
final class Vessel {
    private static final Position PORT = new Position(-4.4753, 48.38273);
    private static final double DEGREE_KM = 6_371 * Math.PI / 180;
    private static final double KM_PER_KNOT_SECOND = 1.852 / 3600;
    private static final double MOST_TURN_PER_SECOND = 0.75;

    private final long mmsi;
    private final Random random;
    private final double cruise;
    private final boolean hasCompass;
    private long time;
    private long mooredUntil;
    private double east;
    private double north;
    private double markEast;
    private double markNorth;
    private boolean calling;
    private double knots;
    private double course;
    private boolean fixed = true;

    Vessel(long mmsi, long start, Random random) {
        this.mmsi = mmsi;
        this.random = random;
        time = start + random.nextInt(60);
        cruise = between(9, 18);
        hasCompass = random.nextInt(4) > 0;
        markAt(between(12, 30));
        east = markEast;
        north = markNorth;
        chooseMark();
        knots = cruise;
        course = (bearing() + 360) % 360;
    }

    long mmsi() {
        return mmsi;
    }

    long time() {
        return time;
    }

    List<String> row() {
        double lat = PORT.lat() + north / DEGREE_KM;
        double lon = PORT.lon() + east / (DEGREE_KM * Angles.cosine(lat));
        return List.of(
                Instant.ofEpochSecond(time).toString(),
                Long.toString(mmsi),
                fixed ? decimal(Math.round(lon * 1e5), 5) : "181",
                fixed ? decimal(Math.round(lat * 1e5), 5) : "91",
                fixed ? decimal(Math.round(knots * 10), 1) : "102.3",
                fixed ? decimal(Math.round(course * 10) % 3600, 1) : "360",
                hasCompass ? Long.toString(Math.round(course) % 360) : "511");
    }

    /** Moves on to the next message, which one time in a hundred is the same again, as from a second receiver. */
    void advance() {
        if (random.nextInt(100) == 0) {
            return;
        }
        int seconds = 30 + random.nextInt(61);
        time += seconds;
        fixed = random.nextInt(200) > 0;
        if (time >= mooredUntil) {
            sail(seconds);
        }
    }

    private void sail(int seconds) {
        double most = MOST_TURN_PER_SECOND * seconds;
        double turn = Math.max(-most, Math.min(most, Math.IEEEremainder(bearing() - course, 360)));
        course = (course + turn + between(-4, 4) + 360) % 360;
        double wanted = Math.min(cruise, 4 + 2 * StrictMath.hypot(east, north));
        knots += (wanted - knots) / 2 + between(-0.3, 0.3);
        double km = knots * KM_PER_KNOT_SECOND * seconds;
        east += km * StrictMath.sin(Math.toRadians(course));
        north += km * StrictMath.cos(Math.toRadians(course));
        // Wider than the ship's turning circle, so that it never goes round a mark for ever.
        if (StrictMath.hypot(markEast - east, markNorth - north) < (calling ? 0.5 : 1.5)) {
            if (calling) {
                knots = 0;
                mooredUntil = time + 900 + random.nextInt(2700);
            }
            chooseMark();
        }
    }

    private void chooseMark() {
        boolean atSea = StrictMath.hypot(east, north) > 10;
        int choice = random.nextInt(10);
        calling = atSea && choice < 6;
        markAt(calling ? 0 : atSea && choice < 9 ? between(6, 8) : between(12, 30));
    }

    /** The open sea lies to the south-west. */
    private void markAt(double km) {
        double direction = Math.toRadians(between(200, 270));
        markEast = km * StrictMath.sin(direction);
        markNorth = km * StrictMath.cos(direction);
    }

    private double bearing() {
        return Math.toDegrees(StrictMath.atan2(markEast - east, markNorth - north));
    }

    private double between(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    private static String decimal(long units, int places) {
        return BigDecimal.valueOf(units, places).toPlainString();
    }
}
