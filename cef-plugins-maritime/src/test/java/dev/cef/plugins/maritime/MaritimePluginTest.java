package dev.cef.plugins.maritime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.cef.spi.Arguments;
import dev.cef.spi.Columns;
import dev.cef.spi.Evaluator;
import dev.cef.spi.Event;
import dev.cef.spi.Function;
import dev.cef.spi.Memory;
import dev.cef.spi.Plugin;
import java.time.Duration;
import java.util.Random;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;

class MaritimePluginTest {
    /** Numbers as a call's arguments, as an event, and as row 1 of columns. */
    private record Numbers(double... values) implements Arguments, Event, Columns {
        @Override
        public double number(int index) {
            return values[index];
        }

        @Override
        public double[] numbers(int field) {
            return new double[] {0, values[field], 0};
        }

        @Override
        public String text(int index) {
            throw new UnsupportedOperationException();
        }

        @Override
        public String[] texts(int field) {
            throw new UnsupportedOperationException();
        }

        @Override
        public Duration duration(int parameter) {
            throw new UnsupportedOperationException();
        }

        @Override
        public long time() {
            throw new UnsupportedOperationException();
        }

        @Override
        public long[] times() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Memory memory() {
            throw new UnsupportedOperationException();
        }

        @Override
        public Event event(int row) {
            throw new UnsupportedOperationException();
        }
    }

    private static final double DEGREE_KM = 6371 * Math.PI / 180;
    private static final Plugin PLUGIN =
            ServiceLoader.load(Plugin.class).findFirst().orElseThrow();

    private static Function function(String name) {
        return PLUGIN.functions().stream()
                .filter(f -> f.signature().name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    private static double distance(double toLon, double toLat, double lon, double lat) {
        Evaluator evaluator = function("DistanceTo").evaluator().bind(new Numbers(toLon, toLat));
        double km = evaluator.evaluate(new Numbers(lon, lat));
        double[] column = {-1, -1, -1};
        evaluator.evaluate(new Numbers(lon, lat), 1, 2, column);
        assertThat(column).isEqualTo(new double[] {-1, km, -1});
        return km;
    }

    @Test
    void distancesAreThoseOfGeometry() {
        assertThat(distance(-4.4753, 48.38273, -4.4753, 48.38273)).isZero();
        assertThat(distance(10, 90, -70, 90)).isZero();
        assertThat(distance(-180, 5, 180, 5)).isZero();
        assertThat(distance(7, 48, 7, 49)).isCloseTo(DEGREE_KM, within(1e-12));
        assertThat(distance(179.5, 0, -179.5, 0)).isCloseTo(DEGREE_KM, within(1e-12));
        assertThat(distance(0, 45, 90, 45)).isCloseTo(60 * DEGREE_KM, within(1e-11));
        assertThat(distance(0, 0, 33, 90)).isCloseTo(90 * DEGREE_KM, within(1e-11));
        assertThat(distance(10, 20, -170, -20)).isCloseTo(180 * DEGREE_KM, within(2e-11));
    }

    @Test
    void distancesAgreeWithVincentysFormulaAtEveryScale() {
        Random random = new Random(1);
        for (int i = 0; i < 20_000; i++) {
            double lon = random.nextDouble(-180, 180);
            double lat = random.nextDouble(-90, 90);
            double share = Math.pow(10, -random.nextInt(8));
            double otherLon = lon + share * (random.nextDouble(-180, 180) - lon);
            double otherLat = lat + share * (random.nextDouble(-90, 90) - lat);
            double a = Math.toRadians(lat);
            double b = Math.toRadians(otherLat);
            double east = Math.toRadians(otherLon - lon);
            double across = Math.hypot(
                    Math.cos(b) * Math.sin(east),
                    Math.cos(a) * Math.sin(b) - Math.sin(a) * Math.cos(b) * Math.cos(east));
            double along = Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(east);
            double km = 6371 * Math.atan2(across, along);
            assertThat(distance(lon, lat, otherLon, otherLat)).isCloseTo(km, within(1e-11 + 2e-15 * km));
        }
    }

    @Test
    void theSeriesAreWithinAFewLastPlacesOfTheJdk() {
        Random random = new Random(2);
        for (int i = 0; i < 20_000; i++) {
            double degrees = random.nextDouble(-90, 90) / (1L << (i % 30));
            double sine = StrictMath.sin(Math.toRadians(degrees));
            assertThat(Angles.sine(degrees)).isCloseTo(sine, within(3 * Math.ulp(sine)));
            double squared = random.nextDouble(Angles.SMALL);
            double arc = StrictMath.asin(Math.sqrt(squared));
            assertThat(Angles.smallArc(squared)).isCloseTo(arc, within(2 * Math.ulp(arc)));
        }
    }

    @Test
    void aPositionThatIsMissingOrOutOfRangeHasNoDistance() {
        assertThat(distance(0, 0, 181, 0)).isNaN();
        assertThat(distance(0, 0, 0, -91)).isNaN();
        assertThat(distance(0, 0, Double.NaN, 0)).isNaN();
    }

    @Test
    void insidePortStandsForADistance() {
        assertThat(PLUGIN.name()).isEqualTo("maritime");
        assertThat(function("InsidePort").implied().bind(new Numbers(-4.4753, 48.38273, 5)))
                .isEqualTo("DistanceTo(-4.4753, 48.38273) < 5.0");
    }

    @Test
    void argumentsOutOfRangeAreRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> distance(37.8, -122.4, 0, 0))
                .withMessageContaining("longitude first");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> function("InsidePort").implied().bind(new Numbers(200, 0, 5)));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> function("InsidePort").implied().bind(new Numbers(0, 0, 0)))
                .withMessageContaining("radius");
    }
}
