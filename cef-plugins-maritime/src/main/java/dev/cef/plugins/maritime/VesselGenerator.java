package dev.cef.plugins.maritime;

import dev.cef.spi.Generator;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.function.Consumer;

/** {@code generate vessels}: the AIS messages of ships around one port, merged in order of time. */
final class VesselGenerator implements Generator {
    private static final long START = Instant.parse("2024-01-01T00:00:00Z").getEpochSecond();

    /** These take a ship about 100 years, and an event's time ends in 2262. */
    private static final long MOST_PER_SHIP = 50_000_000;

    @Override
    public String name() {
        return "vessels";
    }

    @Override
    public String help() {
        return "AIS messages of ships that call at a port or pass it by, with duplicates and 'not available' codes";
    }

    @Override
    public List<String> columns() {
        return List.of("timestamp", "mmsi", "lon", "lat", "sog", "cog", "heading");
    }

    @Override
    public int defaultKeys() {
        return 20;
    }

    @Override
    public void generate(long seed, long events, int keys, Consumer<List<String>> rows) {
        if (keys < 1 || events > keys * MOST_PER_SHIP) {
            throw new IllegalArgumentException(
                    "there must be a ship for every 50 million messages, and at least one; ask for more keys");
        }
        Random random = new Random(seed);
        Queue<Vessel> waiting =
                new PriorityQueue<>(Comparator.comparingLong(Vessel::time).thenComparingLong(Vessel::mmsi));
        for (int ship = 0; ship < keys; ship++) {
            waiting.add(new Vessel(227_000_001L + ship, START, random));
        }
        for (long event = 0; event < events; event++) {
            Vessel next = waiting.remove();
            rows.accept(next.row());
            next.advance();
            waiting.add(next);
        }
    }
}
