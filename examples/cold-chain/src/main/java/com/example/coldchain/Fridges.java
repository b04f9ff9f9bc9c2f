package com.example.coldchain;

import dev.cef.spi.Generator;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;

/** Fridges that report every five minutes. Now and then one stops cooling for a while. */
final class Fridges implements Generator {
    private static final Instant START = Instant.parse("2025-01-01T00:00:00Z");
    private static final long SECONDS_APART = 300;
    private static final double COLD = 5;
    private static final double ROOM = 20;
    private static final double LOOSE_SENSOR = -127;

    @Override
    public String name() {
        return "fridges";
    }

    @Override
    public String help() {
        return "Readings of fridges that now and then stop cooling.";
    }

    @Override
    public List<String> columns() {
        return List.of("timestamp", "fridge", "temperature", "humidity");
    }

    @Override
    public int defaultKeys() {
        return 20;
    }

    @Override
    public void generate(long seed, long events, int keys, Consumer<List<String>> rows) {
        // The JDK fixes this class's algorithm, so a seed gives the same rows everywhere.
        Random random = new Random(seed);
        double[] temperatures = new double[keys];
        Arrays.fill(temperatures, COLD);
        boolean[] broken = new boolean[keys];
        for (long i = 0; i < events; i++) {
            int key = (int) (i % keys);
            broken[key] = random.nextDouble() < (broken[key] ? 0.8 : 0.02);
            double drift = broken[key] ? 0.1 * (ROOM - temperatures[key]) : 0.5 * (COLD - temperatures[key]);
            temperatures[key] += drift + 0.3 * random.nextGaussian();
            double reading = random.nextDouble() < 0.002 ? LOOSE_SENSOR : temperatures[key];
            rows.accept(List.of(
                    START.plusSeconds(i / keys * SECONDS_APART).toString(),
                    "fridge-" + (key + 1),
                    String.format(Locale.ROOT, "%.1f", reading),
                    String.valueOf((broken[key] ? 75 : 55) + random.nextInt(15))));
        }
    }
}
