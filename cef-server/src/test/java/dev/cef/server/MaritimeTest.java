package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MaritimeTest {
    private static final String BREST = """
            name: brest
            key: sourcemmsi
            time: t
            gap: 30m
            prepare: [CleanAis, ResampleTrack(60s)]
            """;
    private static final String SHIPS = "name: ships\nkey: mmsi\ntime: t\nprepare: [CleanAis, ResampleTrack(60s)]\n";

    @TempDir
    Path folder;

    private Path pattern(String text) {
        return Cef.write(folder, "pattern.yaml", text);
    }

    private Path events(String text) {
        return Cef.write(folder, "events.csv", text);
    }

    private static Path brest() {
        return Cef.shared("data/ais/brest-raw-sample.csv");
    }

    private static long seconds(JsonNode record) {
        return Instant.parse(record.get("time").asText()).getEpochSecond();
    }

    private static String place(JsonNode record) {
        return record.get("key").asText() + "@" + seconds(record);
    }

    private static double field(JsonNode record, String name) {
        return Double.parseDouble(record.get("fields").get(name).asText());
    }

    /** Each whole track at once, from the file's text. No silence in this file is longer than the gap. */
    private static Map<String, double[]> positionsOfBrest() throws IOException {
        Map<String, NavigableMap<Long, double[]>> tracks = new HashMap<>();
        Files.readAllLines(brest()).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .forEach(cells -> tracks.computeIfAbsent(cells[0], key -> new TreeMap<>())
                        .put(
                                Long.valueOf(cells[8]),
                                new double[] {Double.parseDouble(cells[6]), Double.parseDouble(cells[7])}));
        Map<String, double[]> positions = new HashMap<>();
        tracks.forEach((key, track) -> {
            for (long time = track.firstKey(); time <= track.lastKey(); time += 60) {
                long before = track.floorKey(time);
                long after = track.ceilingKey(time);
                double weight = before == after ? 1 : (double) (after - time) / (after - before);
                positions.put(key + "@" + time, new double[] {
                    weight * track.get(before)[0] + (1 - weight) * track.get(after)[0],
                    weight * track.get(before)[1] + (1 - weight) * track.get(after)[1]
                });
            }
        });
        return positions;
    }

    private static void assertPositions(List<JsonNode> records) throws IOException {
        Map<String, double[]> expected = positionsOfBrest();
        assertThat(records).hasSize(1_287).map(MaritimeTest::place).hasSameElementsAs(expected.keySet());
        Map<String, double[]> found = new HashMap<>();
        records.forEach(record -> found.put(place(record), new double[] {field(record, "lon"), field(record, "lat")}));
        found.forEach((place, position) ->
                assertThat(position).as(place).containsExactly(expected.get(place), within(1e-11)));
        // Worked out in exact fractions: 271 seconds into a silence of 1,791.
        assertThat(found.get("228931000@1443651878"))
                .containsExactly(new double[] {-4.398682249, 48.118808362}, within(1e-9));
    }

    /** As {@code index@seconds}. */
    private List<String> matches(String pattern, String events) {
        return Cef.run("detect", pattern(pattern), events(events)).records().stream()
                .map(record -> record.get("index") + "@" + (seconds(record) - 1_700_000_000))
                .toList();
    }

    @Test
    void detectionSeesTheInterpolatedPositionsOfBrest() throws IOException {
        List<JsonNode> records = Cef.run(
                        "detect", pattern(BREST + "pattern: .\n"), brest(), "--with=lon,lat,trueheading")
                .records();
        assertPositions(records);
        List<JsonNode> headings = records.stream()
                .map(record -> record.get("fields").get("trueheading"))
                .toList();
        assertThat(headings)
                .anyMatch(JsonNode::isNull)
                .anyMatch(JsonNode::isTextual)
                .noneMatch(heading -> heading.asDouble() >= 360);
    }

    @Test
    void trainingAndForecastsSeeThemToo() throws IOException {
        Path pattern = pattern(BREST + """
                define:
                  south: lat < 48.1
                pattern: ~south south
                features:
                  - HeadingTowards(-4.7, 48, 5)
                """);
        Map<String, double[]> positions = positionsOfBrest();
        List<String> crossings = new ArrayList<>();
        positions.forEach((place, position) -> {
            String[] parts = place.split("@", -1);
            double[] before = positions.get(parts[0] + "@" + (Long.parseLong(parts[1]) - 60));
            if (before != null && before[1] >= 48.1 && position[1] < 48.1) {
                crossings.add(place);
            }
        });
        Path model = folder.resolve("model.json");
        assertThat(Cef.run("train", pattern, brest(), "-o", model).succeeds().err())
                .contains("1,287 events in 22 episodes, with " + crossings.size() + " matches");
        Cef forecast = Cef.run("forecast", model, brest(), "--with=lon,lat");
        assertPositions(forecast.records("forecast"));
        assertThat(forecast.records("match"))
                .isNotEmpty()
                .map(MaritimeTest::place)
                .containsExactlyInAnyOrderElementsOf(crossings);
    }

    @Test
    void theFerryArrivesOnce() {
        Path events = Cef.shared("data/ais/laesoe-ferry.csv");
        Path pattern = pattern("""
                name: ferry
                key: MMSI
                time: Timestamp
                define:
                  inside: InsidePort('Frederikshavn', 2, 'ports.csv')
                pattern: ~inside ~inside inside
                features:
                  - HeadingTowards(10.546, 57.436, 2)
                """);
        Path ports = Cef.write(folder, "ports.csv", "name,lon,lat\nFrederikshavn,10.546,57.436\n");
        assertThat(Cef.run("detect", pattern, events).records())
                .map(record -> record.get("time").asText())
                .containsExactly("2022-10-15T12:41:42Z");
        Path model = folder.resolve("model.json");
        Cef.run("train", pattern, events, "-o", model).succeeds();
        assertThat(ports.toFile().delete()).isTrue();
        assertThat(Cef.run("forecast", model, events).records("match")).hasSize(1);
    }

    @Test
    void theCoursesOfNewYorkAreRestored() throws IOException {
        Path events = Cef.shared("data/ais/new-york-hour.csv");
        Path pattern = pattern("""
                name: new-york
                key: MMSI
                time: BaseDateTime
                prepare: [CleanAis]
                define:
                  west: COG >= 204.8 and COG < 360
                pattern: west
                """);
        long wrapped = Files.readAllLines(events).stream()
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[5].startsWith("-") && !cells[5].equals("-49.6"))
                .map(cells -> List.of(cells).subList(0, 4))
                .distinct()
                .count();
        assertThat(Cef.run("detect", pattern, events).records()).isNotEmpty().hasSize((int) wrapped);
    }

    @Test
    void theExampleForecastsGeneratedArrivals() {
        Cef generated =
                Cef.run("generate", "vessels", "--events=6000", "--seed=5").succeeds();
        assertThat(generated.out())
                .hasLineCount(6_001)
                .contains(",181,91,", ",511")
                .isEqualTo(Cef.run("generate", "vessels", "--events=6000", "--seed=5")
                        .out());
        Path model = folder.resolve("model.json");
        Path events = Cef.write(folder, "vessels.csv", generated.out());
        Cef.run("train", Cef.ROOT.resolve("examples/vessel-arrival.yaml"), events, "-o", model)
                .succeeds();
        Cef forecast = Cef.run(
                "forecast",
                model,
                events(Cef.run("generate", "vessels", "--events=3000", "--seed=6")
                        .out()));
        List<String> alerts = forecast.records("forecast").stream()
                .filter(record -> record.get("positive").asBoolean())
                .map(MaritimeTest::place)
                .toList();
        assertThat(alerts.size()).isLessThan(600);
        assertThat(forecast.records("match"))
                .hasSizeGreaterThan(5)
                .allSatisfy(
                        match -> assertThat(alerts).contains(match.get("key").asText() + "@" + (seconds(match) - 60)));
    }

    @Test
    void aMessageWithoutAPositionDoesNotBridgeThePatternsGap() {
        assertThat(matches(SHIPS + "gap: 2m\npattern: .\n", """
                mmsi,t,lon,lat
                1,1700000000,0,0
                1,1700000100,181,91
                1,1700000200,1,1
                1,1700000320,2,2
                """)).containsExactly("1@0", "1@200", "2@260", "3@320");
    }

    @Test
    void anAddedEventCanEndItsEpisode() {
        assertThat(matches(SHIPS + "until: lat between 0.5 and 1.5\npattern: .\n", """
                mmsi,t,lon,lat
                1,1700000000,0,0
                1,1700000180,0,3
                1,1700000240,0,4
                """))
                .containsExactly("1@0", "2@60", "1@120", "2@180", "3@240");
    }

    @Test
    void oneMessageMayAddMoreEventsThanABatchHolds() {
        assertThat(matches(
                        SHIPS.replace("60s", "1s")
                                + "define:\n  top: lat >= 15 and elapsed() = 1s\npattern: ~top top\n",
                        """
                mmsi,t,lon,lat
                1,1700000000,0,0
                1,1700001600,0,16
                """))
                .containsExactly("1501@1500");
    }

    @Test
    void aStageRewritesItsFieldUnderAnyNameButNoOtherField() {
        Path pattern = pattern(SHIPS + "define:\n  half: Latitude = 1 and speed = 37\npattern: half\n");
        Path events = events("""
                mmsi,t,Longitude,Latitude,SOG,speed
                1,1700000000,0,0,10,18.5
                1,1700000120,4,2,20,37
                """);
        List<JsonNode> records =
                Cef.run("detect", pattern, events, "--with=Longitude,SOG,speed").records();
        assertThat(records)
                .map(record -> record.get("fields").toString())
                .containsExactly("{\"Longitude\":\"2\",\"SOG\":\"15\",\"speed\":\"37\"}");
    }

    @Test
    void areasAndPortsAreReadFromBesideThePattern() {
        Cef.write(folder, "bay.geojson", "{\"type\":\"Polygon\",\"coordinates\":[[[1,1],[3,1],[3,3],[1,1]]]}");
        String events = "mmsi,t,LON,LAT\n1,1700000000,0,1.5\n1,1700000120,4,1.5\n";
        assertThat(matches(SHIPS + "define:\n  bay: InsideArea('bay.geojson')\npattern: bay\n", events))
                .containsExactly("2@60");
        Cef.write(folder, "ports.csv", "name,lon,lat\nBrest,-4.5,48.4\n");
        Cef.run(
                        "detect",
                        pattern(SHIPS + "define:\n  near: DistanceTo('Brst', 'ports.csv') < 5\npattern: near\n"),
                        events(events))
                .isRefusedWith("pattern.yaml:6", "'Brst'", "'Brest'");
    }
}
