package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PatternsWithMemoryTest {
    @TempDir
    Path folder;

    @Test
    void explainSaysWhichMatcherRunsAndWhyAPartialMatchEnded() {
        Path pattern = Cef.write(
                folder,
                "p.yaml",
                "version: 2\nkey: k\ntime: t\ndefine:\n  offer: s = 'o'\n  bid: s = 'b' and x > offer.x\npattern: offer bid\nwindow: 5s\n");
        Path events = Cef.write(
                folder, "e.csv", "k,t,s,x\na,1700000000,o,5\na,1700000001,b,4\na,1700000002,o,5\na,1700000009,b,6\n");

        assertThat(Cef.run("explain", pattern).succeeds().out()).contains("Matcher: partial matches");
        assertThat(Cef.run("explain", Cef.ROOT.resolve("examples/rising-amounts.yaml"))
                        .succeeds()
                        .out())
                .doesNotContain("Matcher: partial");
        assertThat(Cef.run("explain", pattern, events, "--key=a").succeeds().out())
                .containsSubsequence(
                        "open: offer@1; waits for bid (offer.x = '5')",
                        "ended: offer@1; this event is not bid",
                        "ended: offer@3; its window ran out");
    }

    @Test
    void aTreeForecastsAggregatesAndRemembersItsZone() {
        Path pattern = Cef.write(
                folder,
                "p.yaml",
                "time: t\ndefine:\n  morning: hour(t) = 9 and count(x > 0, 2) = 2\npattern: morning\nfeatures:\n  - quantiles(avg(x, 3), 2)\nmodel: {order: 1}\n");
        Path events = Cef.write(
                folder,
                "e.csv",
                IntStream.range(1, 100)
                        .mapToObj(hour -> 1_699_920_000 + 3_600 * hour + "," + hour)
                        .collect(Collectors.joining("\n", "t,x\n", "\n")));
        Path model = folder.resolve("p.model");

        Cef.run("train", pattern, events, "--zone=Asia/Tokyo", "-o", model).succeeds();

        assertThat(Cef.run("forecast", model, events).records("match"))
                .hasSize(4)
                .allMatch(record -> record.get("time").asText().endsWith("T00:00:00Z"));
    }

    @Test
    void theTreePointsToBoostedTreesForAPatternWithoutATable() {
        Path pattern = Cef.write(folder, "p.yaml", "time: t\ndefine: {a: x > 0}\npattern: a a\nwindow: 5s\n");

        Cef.run("train", pattern, Cef.write(folder, "e.csv", "t,x\n1700000000,1\n"), "-o", folder.resolve("p.model"))
                .isRefusedWith("kind: boosted");
    }

    /** A degree of latitude is 111.195 km, or 60.04 nautical miles. */
    @Test
    void aShipsLegsAreMeasuredFromEarlierPositions() {
        Path pattern = Cef.write(folder, "p.yaml", """
                version: 2
                time: t
                define:
                  start: lat = 10
                  away: DistanceTo(start.lon, start.lat) > 200
                pattern: start .* away
                measures:
                  km: round(DistanceFromPrevious, 3)
                  knots: round(ImpliedSpeed, 2)
                """);
        Path events = Cef.write(
                folder, "e.csv", "t,lon,lat\n1700000000,5,10\n1700003600,5,11\n1700005400,181,91\n1700010800,5,12\n");

        assertThat(Cef.run("detect", pattern, events).records())
                .map(record -> record.get("index") + " " + record.get("measures"))
                .containsExactly("4 {\"km\":111.195,\"knots\":30.02}");
    }
}
