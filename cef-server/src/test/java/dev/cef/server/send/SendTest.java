package dev.cef.server.send;

import static dev.cef.server.send.Served.assertSameRecords;
import static dev.cef.server.send.Served.with;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.server.Cef;
import dev.cef.server.PluginJar;
import dev.cef.v1.DeployOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code cef send} to a real server, beside {@code cef forecast} and {@code cef detect}. */
@Timeout(120)
class SendTest {
    private static final String ENDS_HIGH = """
            name: ends-high
            key: [site, id]
            time: t
            gap: 100s
            fields:
              level: Water Level
            define:
              high: level > 5 and note != 'test'
            pattern: high $
            """;
    private static final String HEADER = "site,id,t,Water Level,note\n";

    @TempDir
    static Path folder;

    private static String plugins;
    private static Served server;
    private static CefClient client;
    private static Path endsHigh;
    private static Path levels;

    @BeforeAll
    static void serveBothDomainsAndAThirdParty() throws Exception {
        plugins = "--plugins=" + PluginJar.example().writeTo(folder.resolve("plugins"), "cold-chain.jar");
        Served.train(folder, "vessel-arrival", Cef.ROOT.resolve("examples/vessel-arrival.yaml"), "vessels", 6000);
        Served.train(folder, "rising-amounts", Cef.ROOT.resolve("examples/rising-amounts.yaml"), "cards", 6000);
        Served.train(folder, "spoilage", PluginJar.EXAMPLE.resolve("spoilage.yaml"), "fridges", 6000, plugins);
        endsHigh = Cef.write(folder, "ends-high.yaml", ENDS_HIGH);
        StringBuilder rows = new StringBuilder(HEADER);
        String[] notes = {"ok", "", "test", "\"3:a,-\"", "=é😀"};
        for (int i = 0; i < 3000; i++) {
            rows.append("a|b," + i * i % 37 + "," + (1_700_000_000 + 7 * i) + "," + (i % 13 == 0 ? "" : i * 7 % 11)
                    + "," + notes[i % notes.length] + "\n");
        }
        levels = Cef.write(folder, "ends-high.csv", rows.toString());
        Cef.run("train", endsHigh, levels, "--order=2", "-o", model("ends-high"))
                .succeeds();
        server = new Served(folder.resolve("server"), plugins);
        client = server.client();
    }

    @AfterAll
    static void stop() {
        client.close();
        server.close();
    }

    @AfterEach
    void removeDeployments() {
        client.list("").forEach(deployment -> client.remove("", deployment.getName()));
    }

    @ParameterizedTest
    @CsvSource({"jsonl", "csv", "table"})
    void forecastsInTimeComeAsForecastGivesThem(String format) throws IOException {
        Path timed = folder.resolve("timed.model");
        Cef.run("train", endsHigh, levels, "--order=1", "--within=130s", "-o", timed)
                .succeeds();
        deploy(timed);
        Object[] flags = {"--format=" + format, "--distribution", "--emit=changes", "--end-episodes"};

        Cef local = Cef.run(Served.with(flags, "forecast", timed, levels));
        assertThat(local.out()).contains(format.equals("table") ? "2.17m" : "withinSeconds");
        assertSame(Cef.run(server.send(Served.with(flags, "ends-high", levels))), local);
    }

    @Test
    void threeDomainsRunSideBySideInTheirNamespaces() throws IOException {
        String[] names = {"vessel-arrival", "rising-amounts", "spoilage"};
        for (String name : names) {
            client.deploy(Served.deploying("team-" + name, model(name)).build());
        }
        var sends = java.util.Arrays.stream(names)
                .map(name -> CompletableFuture.supplyAsync(
                        () -> Cef.run(server.send(name, events(name), "--namespace=team-" + name)),
                        work -> new Thread(work).start()))
                .toList();

        for (int i = 0; i < names.length; i++) {
            Cef local = Cef.run("forecast", model(names[i]), events(names[i]), plugins);
            assertThat(local.records("match")).as(names[i]).isNotEmpty();
            assertSame(sends.get(i).join(), local);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            rising-amounts; --emit=all --distribution --with=amount,card
            rising-amounts; --emit=alerts --format=csv
            vessel-arrival; --emit=changes --format=table --sorted
            vessel-arrival; --with=mmsi,timestamp --end-episodes
            spoilage;       --emit=changes --with=timestamp
            ends-high;      --with=note,level --end-episodes
            ends-high;      --with=note --format=csv --distribution
            """)
    void itPrintsWhatForecastDoes(String name, String flags) throws IOException {
        deploy(model(name));
        Object[] each = flags.split(" ");

        assertSame(
                Cef.run(server.send(with(each, name, events(name)))),
                Cef.run(with(each, "forecast", model(name), events(name), plugins)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"jsonl", "csv"})
    void itPrintsWhatDetectDoes(String format) throws IOException {
        deploy(endsHigh);
        Object[] flags = {levels, "--format", format, "--with=note", "--end-episodes"};

        assertSame(Cef.run(server.send(with(flags, "ends-high"))), Cef.run(with(flags, "detect", endsHigh)));
    }

    @Test
    void itWarnsThatCopiedFieldsAreNotAsAStageRewritesThem() throws IOException {
        deploy(model("vessel-arrival"));

        assertThat(Cef.run(server.send("vessel-arrival", events("vessel-arrival"), "--with=lon"))
                        .succeeds()
                        .err())
                .contains("warning: --with", "prepare");
    }

    @Test
    void itGivesUpOnAServerThatStaysAway() throws Exception {
        server.kill();
        Cef sent = Cef.run(server.send("ends-high", levels, "--wait=6s"));
        server.start();

        assertThat(sent.status()).isEqualTo(1);
        assertThat(sent.err())
                .startsWith("no answer from " + server.address())
                .contains("cannot reach " + server.address(), "raise --wait");
    }

    @Test
    void aPatternWithNoKeyAndNoTimeIsServedToo() throws IOException {
        Path pattern = Cef.write(folder, "bare.yaml", "name: bare\ndefine:\n  up: on and a != b\npattern: up up\n");
        Path events = Cef.write(folder, "bare.csv", "on,a,b\nyes,1,2\nyes,x,y\nyes,1,1.0\nno,1,2\n");
        deploy(pattern);

        assertSame(Cef.run(server.send("bare", events)), Cef.run("detect", pattern, events));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0s;  1:10 1:30 1:20 2:40 1:500
            15s; 1:10 1:30 1:20 2:140 1:25 2:150 1:400
            0s;  1:10 1:20 2:9000000 1:30 1:500
            0s;  1:10 1:20 2:30 2:9000000
            0s;  1:10
            """)
    void standardInputIsTreatedAsForecastTreatsIt(String lateness, String events) throws IOException {
        deploy(model("ends-high"));
        Path sentRejects = folder.resolve("sent.rejects");
        Path localRejects = folder.resolve("local.rejects");
        Object[] flags = {"-", "--lateness", lateness};

        assertSame(
                Cef.withInput(rows(events), server.send(with(flags, "ends-high", "--rejects", sentRejects))),
                Cef.withInput(rows(events), with(flags, "forecast", model("ends-high"), "--rejects", localRejects)));
        assertThat(sentRejects).hasSameTextualContentAs(localRejects);
    }

    @Test
    void aWildFirstEventDoesNotMoveTheDeploymentsTime() throws IOException {
        deploy(endsHigh);
        String input = rows("1:9000000 1:10 1:20 1:30 2:500 3:500");

        assertSame(Cef.withInput(input, server.send("ends-high", "-")), Cef.withInput(input, "detect", endsHigh, "-"));
    }

    @Test
    void anEventThatTheServerRefusesIsNamedByFileAndLine() throws IOException {
        deploy(endsHigh);
        Cef.run(server.send("ends-high", Cef.write(folder, "first.csv", rows("1:50"))))
                .succeeds();
        Path late = Cef.write(folder, "late.csv", rows("2:45 1:40"));
        Path rejects = folder.resolve("late.rejects");

        assertThat(Cef.run(server.send("ends-high", late, "--rejects", rejects))
                        .succeeds()
                        .err())
                .contains("set aside 1 row", "a time before its key's latest", "late.csv:3");
        assertThat(Cef.JSON.readTree(rejects.toFile()).get("line").asInt()).isEqualTo(3);
        Cef.run(server.send("ends-high", late, "--strict")).isRefusedWith("late.csv:3", "--strict");
    }

    @Test
    void underTheSameProducerAFileGoesOnWhereItStopped() throws IOException {
        deploy(model("ends-high"));
        Path start = Files.write(
                folder.resolve("start.csv"), Files.readAllLines(levels).subList(0, 1501));

        Cef first = Cef.run(server.send("ends-high", start, "--producer=p")).succeeds();
        Cef rest = Cef.run(server.send("ends-high", levels, "--rate=20000", "--producer=p"))
                .succeeds();

        assertThat(rest.err()).contains("passing over the first 1,500 events");
        assertSameRecords(
                first.out() + rest.out(),
                Cef.run("forecast", model("ends-high"), levels).out());
    }

    @Test
    void aChangeOfFieldsStopsItAndSaysHowToGoOn() throws Exception {
        deploy(endsHigh);
        CompletableFuture<Cef> slow = CompletableFuture.supplyAsync(
                () -> Cef.run(server.send("ends-high", levels, "--rate=300", "--producer=slow")),
                work -> new Thread(work).start());
        while (!slow.isDone() && client.describe("", "ends-high").getCounts().getEvents() == 0) {
            Thread.sleep(10);
        }
        Path other = Cef.write(folder, "other.yaml", ENDS_HIGH.replace("note != 'test'", "id > 3"));
        client.deploy(Served.deploying("", other)
                .setOptions(DeployOptions.newBuilder().setDropEpisodes(true))
                .build());

        assertThat(slow.join().status()).isEqualTo(1);
        assertThat(slow.join().err()).contains("fields", "--producer slow");
        Cef.run(server.send("ends-high", levels, "--producer=slow")).succeeds();
        assertThat(client.describe("", "ends-high").getCounts().getEvents()).isEqualTo(3000);
    }

    @Test
    void faultsInTheFlagsOrTheInputExitTwo() throws IOException {
        deploy(endsHigh);

        Cef.run(server.send("absent", levels)).isRefusedWith(server.address(), "absent");
        Cef.run(server.send("ends-high", events("spoilage"))).isRefusedWith("unknown field", "spoilage.csv");
        Cef.run(server.send("ends-high", levels, "--rate=0")).isRefusedWith("--rate");
        Cef.run(server.send("ends-high", levels, "--tls-key=k.pem")).isRefusedWith("--tls-cert");
        Cef.run(server.send("ends-high", levels, "--tls-ca", levels)).isRefusedWith("--tls-ca", "PEM");
        Cef.run(server.send("ends-high", levels, "--token-file", levels)).isRefusedWith("--token-file");
        Cef.run("send", "ends-high", levels, "--to=7070").isRefusedWith("--to", "HOST:PORT");
    }

    @Test
    void tlsToAServerWithoutItFailsAtOnce() {
        Cef sent = Cef.run(server.send("ends-high", levels, "--tls", "--wait=1h"));

        assertThat(sent.status()).isEqualTo(1);
        assertThat(sent.err()).contains("cannot reach " + server.address(), "TLS");
    }

    private static void assertSame(Cef sent, Cef local) {
        assertThat(local.succeeds().out()).isNotEmpty();
        assertSameRecords(sent.succeeds().out(), local.out());
        assertThat(sent.err()).isEqualTo(local.err());
    }

    /** Each word is an id and a number of seconds. */
    private static String rows(String events) {
        StringBuilder rows = new StringBuilder(HEADER);
        for (String event : events.split(" ", -1)) {
            String[] parts = event.split(":", -1);
            rows.append("s," + parts[0] + "," + (1_700_000_000 + Long.parseLong(parts[1])) + ",9,ok\n");
        }
        return rows.toString();
    }

    private static void deploy(Path file) throws IOException {
        client.deploy(Served.deploying("", file).build());
    }

    private static Path model(String name) {
        return folder.resolve(name + ".model");
    }

    private static Path events(String name) {
        return folder.resolve(name + ".csv");
    }
}
