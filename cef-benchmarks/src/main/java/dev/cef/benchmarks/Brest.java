package dev.cef.benchmarks;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The Brest vessel's track in memory. As a piece of work, a loop that only computes each distance to the port. */
final class Brest implements Work {
    static final String FILE = "ais/brest-vessel.csv";

    private static final double PORT_LON = -4.47530;
    private static final double PORT_LAT = 48.38273;
    private static final double PORT_COSINE = Math.cos(Math.toRadians(PORT_LAT));
    private static final double PORT_KM = 5;
    private static final long GAP = Duration.ofMinutes(30).toNanos();

    private static final int ARRIVALS_IN_THE_PAPER = 368;

    private final Table track;
    private final double[] lons;
    private final double[] lats;
    private final double[] distances;

    Brest(Path data) throws IOException {
        List<CsvRecord> rows;
        try (CsvReader<CsvRecord> reader = CsvReader.builder().ofCsvRecord(data.resolve(FILE))) {
            rows = reader.stream().sorted(Comparator.comparingLong(Brest::time)).toList();
        }
        lons = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.getField(2)))
                .toArray();
        lats = rows.stream()
                .mapToDouble(row -> Double.parseDouble(row.getField(3)))
                .toArray();
        distances = new double[rows.size()];
        track = new Table(
                rows.stream().map(row -> row.getField(1).intern()).toArray(String[]::new),
                rows.stream().mapToLong(Brest::time).toArray(),
                Map.of("lon", lons, "lat", lats));
    }

    /** CEF on the same track. */
    Work forecasting(int order) {
        CompiledPattern pattern = Models.pattern(Inputs.ROOT.resolve("examples/brest-arrival.yaml"), order);
        return InMemory.forecasting(
                Models.train(pattern, track), track, arrivals().toString());
    }

    @Override
    public void check() {
        Matches arrivals = arrivals();
        if (arrivals.count() != ARRIVALS_IN_THE_PAPER) {
            throw new IllegalStateException("found " + arrivals + ", but the paper " + ARRIVALS_IN_THE_PAPER);
        }
    }

    @Override
    public long lap() {
        for (int i = 0; i < distances.length; i++) {
            double north = Math.sin(Math.toRadians(lats[i] - PORT_LAT) / 2);
            double east = Math.sin(Math.toRadians(lons[i] - PORT_LON) / 2);
            double haversine = north * north + PORT_COSINE * Math.cos(Math.toRadians(lats[i])) * east * east;
            distances[i] = 2 * 6_371 * Math.asin(Math.sqrt(haversine));
        }
        return distances.length;
    }

    /** From the loop's distances. The file holds one vessel. */
    private Matches arrivals() {
        lap();
        Matches arrivals = new Matches();
        long[] times = track.times();
        int outside = 0;
        for (int i = 0; i < times.length; i++) {
            if (i > 0 && times[i] - times[i - 1] > GAP) {
                outside = 0;
            }
            boolean inside = distances[i] < PORT_KM;
            if (inside && outside >= 2) {
                arrivals.add(track.keys()[i], times[i]);
            }
            outside = inside ? 0 : outside + 1;
        }
        return arrivals;
    }

    private static long time(CsvRecord row) {
        return TimeUnit.SECONDS.toNanos(Long.parseLong(row.getField(0)));
    }
}
