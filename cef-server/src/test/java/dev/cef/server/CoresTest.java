package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Boosted trees on several cores give the records of one engine, in its order. Standard input always has one engine. */
class CoresTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "pattern: high{3}|gap: 40s|forecast: {within: 3, threshold: 0.2}",
                "pattern: high $|gap: 20s|until: x = 0|forecast: {within: 15s, every: 5s}",
                "pattern: high ~high* timeout()|window: 20s|gap: 30s|where: x != 3|measures: {top: high.x}|forecast: {within: 10s, every: 5s}"
            })
    void theRecordsAndTheirOrderAreTheSame(String rule) throws IOException {
        Path model = train(rule);
        String events = events(2, 25_000);
        for (String emit : List.of("--emit=changes", "--emit=all")) {
            Cef shared = Cef.run(
                            "forecast", model, Cef.write(folder, "e.csv", events), emit, "--with=x", "--end-episodes")
                    .succeeds();
            Cef alone = Cef.withInput(events, "forecast", model, "-", "--sorted", emit, "--with=x", "--end-episodes")
                    .succeeds();
            assertThat(shared.out()).contains("\"match\"", "\"positive\":true");
            assertThat(shared.out().equals(alone.out())).as(emit).isTrue();
        }
    }

    @Test
    void whatWasFoundBeforeABadRowIsWritten() throws IOException {
        Path model = train("pattern: high{3}|forecast: {within: 3}");
        String events = events(2, 5 * 1024);
        String whole = Cef.run("forecast", model, Cef.write(folder, "e.csv", events))
                .succeeds()
                .out();

        Cef stopped = Cef.run(
                "forecast", model, Cef.write(folder, "bad.csv", events + "k1,never,1\n"), "--sorted", "--strict");

        assertThat(stopped.status()).isEqualTo(2);
        assertThat(stopped.out().equals(whole)).isTrue();
    }

    @Test
    void aKeyBeyondItsLimitStopsTheRunAfterTheStartOfTheRecords() throws IOException {
        Path model = train("pattern: high{3}|features: ['sum(x, 1m)']|forecast: {within: 3}");
        Path events = Cef.write(folder, "e.csv", events(2, 3000) + "k1,9000,1\n".repeat(60) + "k2,9001,1\nk3,9001,1\n");
        String whole = Cef.run("forecast", model, events).succeeds().out();

        Cef stopped = Cef.run("forecast", model, events, "--max-held-events=50");

        assertThat(stopped.status()).isEqualTo(2);
        assertThat(stopped.err()).contains("'k1'", "--max-held-events");
        assertThat(whole.startsWith(stopped.out())).isTrue();
        assertThat(stopped.out().lines().count()).isGreaterThan(2900);
    }

    private Path train(String rule) {
        Path pattern = Cef.write(
                folder, "p.yaml", "version: 2\nkey: id\ntime: t\ndefine: {high: x > 5}\n" + rule.replace('|', '\n'));
        Path model = folder.resolve("p.model");
        Cef.run("train", pattern, Cef.write(folder, "h.csv", events(1, 2000)), "--model=boosted", "-o", model)
                .succeeds();
        return model;
    }

    /** Three events a second, so that many results share a moment. */
    private static String events(int seed, int count) {
        Random random = new Random(seed);
        return IntStream.range(0, count)
                .mapToObj(row -> "k" + random.nextInt(40) + "," + row / 3 + "," + random.nextInt(10) + "\n")
                .collect(Collectors.joining("", "id,t,x\n", ""));
    }
}
