package dev.cef.server.send;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.server.Cef;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Patterns with memory give the records of a file though the server is killed between the parts of their events. */
@EnabledIfSystemProperty(named = "cef.requireAll", matches = "true", disabledReason = "slow; .ci/run has it")
class MemoryOverKillsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"stock-rebound, 6566, --with=price", "stock-climb, 3005, --events"})
    void realTradesGiveTheRecordsOfAFile(String name, int matches, String flag) throws Exception {
        Path pattern = Cef.shared("patterns/" + name + ".yaml");
        Path trades = Cef.shared("data/stocks/trades.csv.gz");
        Object[] flags = {"--time-format=epoch-millis", flag};
        List<String> lines;
        try (InputStream in = new java.util.zip.GZIPInputStream(Files.newInputStream(trades))) {
            lines = new String(in.readAllBytes(), UTF_8).lines().toList();
        }
        Cef whole = Cef.run(Served.with(flags, "detect", pattern, trades));

        assertThat(whole.records()).hasSize(matches);
        if (name.equals("stock-climb")) {
            assertThat(Stream.of("bids", "volume")
                            .map(measure -> whole.records().stream()
                                    .mapToLong(record ->
                                            record.at("/measures/" + measure).asLong())
                                    .sum()))
                    .containsExactly(7_193L, 3_337_119L);
        }
        Served.assertSameRecords(sendInParts(pattern, name, lines, flags), whole.out());
    }

    @Test
    void timeOutsAggregatesAndComputedKeysOutliveKills() throws Exception {
        Path pattern = Cef.write(folder, "late.yaml", """
                version: 2
                key: account
                time: timestamp
                compute:
                  account: extract(card, '(\\d\\d)$')
                where: amount > 5
                define:
                  large: amount > 2 * avg(amount, 10)
                  larger: amount > large.amount
                pattern: large ~larger* timeout()
                window: 1h
                measures:
                  first: large.amount
                  latest: amount
                """);
        Path cards = folder.resolve("cards.csv");
        Cef.run("generate", "cards", "--events=20000", "--keys=20", "-o", cards).succeeds();
        Object[] flags = {"--events", "--with=amount"};
        Cef whole = Cef.run(Served.with(flags, "detect", pattern, cards));

        assertThat(whole.records()).hasSizeGreaterThan(100);
        Served.assertSameRecords(sendInParts(pattern, "late", Files.readAllLines(cards), flags), whole.out());
    }

    @Test
    void theFeaturesAndSilencesOfBoostedTreesOutliveKills() throws Exception {
        Path pattern = Cef.write(
                folder,
                "rises.yaml",
                "version: 2\nkey: card\ntime: timestamp\ngap: 1d\ndefine:\n  low: amount < 30\n  high: amount > 3 * low.amount\npattern: low high\nfeatures: auto(amount, country)\nforecast: {within: 1h, every: 30m}\n");
        Served.train(folder, "rises", pattern, "cards", 4_000);
        Path model = folder.resolve("rises.model");
        Object[] flags = {"--why", "--with=amount", "--format=jsonl"};
        Cef whole = Cef.run(Served.with(flags, "forecast", model, folder.resolve("rises.csv")));

        assertThat(whole.out()).contains("silentSeconds", "\"why\":[{");
        Served.assertSameRecords(
                sendInParts(model, "rises", Files.readAllLines(folder.resolve("rises.csv")), flags), whole.out());
    }

    @Test
    void aKeyBeyondItsLimitIsReportedAndOtherKeysGoOn() throws Exception {
        Path pattern = Cef.write(
                folder,
                "sums.yaml",
                "version: 2\nkey: k\ndefine:\n  a: x > 0\n  b: x = -sum(a.x)\npattern: a+ b\nselection: skip-till-any\n");
        String doubling = IntStream.range(0, 20)
                .mapToObj(power -> "wild," + (1 << power) + "\n")
                .collect(Collectors.joining());
        Path events = Cef.write(folder, "e.csv", "k,x\ncalm,3\n" + doubling + "calm,-3\n");

        try (Served server = new Served(folder.resolve("server"), "--deploy", pattern)) {
            Cef sent = Cef.run(server.send("sums", events));

            assertThat(sent.records()).map(record -> record.get("key").asText()).containsExactly("calm");
            assertThat(sent.err()).contains("'wild'", "--max-partial-matches");
        }
        Cef.run("detect", pattern, events).isRefusedWith("'wild'", "--max-partial-matches");
    }

    private String sendInParts(Path pattern, String name, List<String> lines, Object[] flags) throws Exception {
        StringBuilder records = new StringBuilder();
        Object[] events = Stream.of(flags).filter("--events"::equals).toArray();
        try (Served server = new Served(
                folder.resolve("server"), Served.with(events, "--deploy", pattern, "--max-log-bytes=200000"))) {
            int step = lines.size() / 3 + 1;
            for (int from = 1; from < lines.size(); from += step) {
                if (from > 1) {
                    server.kill();
                    server.start();
                }
                Path part = Files.write(
                        folder.resolve("part.csv"),
                        Stream.concat(
                                        Stream.of(lines.get(0)),
                                        lines.stream().skip(from).limit(step))
                                .toList());
                records.append(Cef.run(server.send(Served.with(flags, name, part)))
                        .succeeds()
                        .out());
            }
        }
        return records.toString();
    }
}
