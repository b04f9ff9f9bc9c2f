package dev.cef.plugins.maritime;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class HeadingTowardsTest {
    /** A ship 11.1 km south of a circle of 1 km. */
    private static double fromSouth(double knots, double course, double heading) {
        return Track.value(HeadingTowards.FUNCTION, List.of(0, 0.1, 1), 0, 0, knots, course, heading);
    }

    @Test
    void theShipMustReachTheCircleWithinAnHour() {
        assertThat(fromSouth(5.5, 0, NaN)).isOne();
        assertThat(fromSouth(5.4, 0, NaN)).isZero();
        assertThat(fromSouth(40, 0, NaN)).isOne();
        assertThat(fromSouth(40, 180, NaN)).isZero();
    }

    @Test
    void theHeadingStandsInForAMissingCourse() {
        assertThat(fromSouth(10, 90, 0)).isZero();
        assertThat(fromSouth(10, 360, 0)).isOne();
        assertThat(fromSouth(10, -49.6, 0)).isOne();
        assertThat(fromSouth(10, -50.6, 180)).isOne();
        assertThat(fromSouth(10, 360, 511)).isNaN();
        assertThat(fromSouth(102.3, 0, 0)).isNaN();
        assertThat(fromSouth(0, 360, 511)).isZero();
    }

    @Test
    void itAgreesWithSailingTheHourInSmallSteps() {
        Random random = new Random(3);
        int towards = 0;
        for (int i = 0; i < 1_000; i++) {
            double toLon = i % 2 == 0 ? 179.95 : random.nextDouble(-180, 180);
            double toLat = random.nextDouble(-85, 85);
            double lon = Math.IEEEremainder(toLon + random.nextDouble(-0.3, 0.3), 360);
            double lat = toLat + random.nextDouble(-0.2, 0.2);
            double knots = random.nextDouble(25);
            double course = random.nextDouble(360);
            double km = random.nextDouble(1, 10);
            double nearest = Double.MAX_VALUE;
            for (int step = 0; step <= 400; step++) {
                double arc = knots * 1.852 * step / 400 / 6371;
                double from = Math.toRadians(lat);
                double bearing = Math.toRadians(course);
                double north =
                        Math.asin(Math.sin(from) * Math.cos(arc) + Math.cos(from) * Math.sin(arc) * Math.cos(bearing));
                double east = Math.toRadians(lon - toLon)
                        + Math.atan2(
                                Math.sin(bearing) * Math.sin(arc) * Math.cos(from),
                                Math.cos(arc) - Math.sin(from) * Math.sin(north));
                double to = Math.toRadians(toLat);
                nearest = Math.min(
                        nearest,
                        6371
                                * Math.acos(Math.sin(north) * Math.sin(to)
                                        + Math.cos(north) * Math.cos(to) * Math.cos(east)));
            }
            if (Math.abs(nearest - km) > 0.01) {
                assertThat(Track.value(HeadingTowards.FUNCTION, List.of(toLon, toLat, km), lon, lat, knots, course))
                        .isEqualTo(nearest < km ? 1 : 0);
                towards += nearest < km ? 1 : 0;
            }
        }
        assertThat(towards).isBetween(100, 900);
    }
}
