package dev.cef.server.send;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.adapters.grpc.client.Feed;
import dev.cef.adapters.grpc.client.Watch;
import dev.cef.server.Cef;
import dev.cef.v1.Deployment;
import dev.cef.v1.Event;
import dev.cef.v1.Open;
import dev.cef.v1.Pattern;
import dev.cef.v1.Result;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.TrainStart;
import dev.cef.v1.Value;
import dev.cef.v1.WatchRequest;
import java.io.File;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The Java client and the Node example, against a real server. */
@Timeout(300)
class ClientsTest {
    @TempDir
    static Path folder;

    private static Served server;
    private static CefClient client;

    @BeforeAll
    static void serve() throws Exception {
        server = new Served(folder.resolve("server"));
        client = server.client();
    }

    @AfterAll
    static void stop() {
        client.close();
        server.close();
    }

    @Test
    void aFeedOfTwoDeploymentsAndAWatchGoOnAfterAKill() throws Exception {
        deploy("two", "pair", "high high");
        deploy("two", "single", "high");
        List<String> fed = new CopyOnWriteArrayList<>();
        List<String> watched = new ArrayList<>();
        Open open = Open.newBuilder()
                .setNamespace("two")
                .addDeployments("pair")
                .addDeployments("single")
                .setProducer("p")
                .build();

        try (Watch watch = client.watch(WatchRequest.newBuilder()
                        .setNamespace("two")
                        .setName("pair")
                        .build());
                Feed feed = client.feed(
                        open,
                        response -> response.getResultsList()
                                .forEach(result -> fed.add(response.getDeployment() + " " + result.getTag())))) {
            feed.send(event(9, "a"));
            feed.send(event(9, "b"));
            feed.flush();
            watch.next().getResultsList().forEach(result -> watched.add(result.getTag()));
            server.kill();
            assertThat(feed.send(event(9, "c"))).isEqualTo(3);
            server.start();
            feed.flush();
            watch.next().getResultsList().stream().map(Result::getTag).forEach(watched::add);
        }

        assertThat(watched).containsExactly("b", "c");
        assertThat(fed).containsExactlyInAnyOrder("single a", "single b", "single c", "pair b", "pair c");
        try (Feed again = client.feed(open, response -> {})) {
            assertThat(again.send(event(1, "d"))).isEqualTo(4);
        }
        assertThat(client.peek("two", "pair", "k").getIndex()).isEqualTo(4);
    }

    @Test
    void aListenerThatThrowsFailsItsFeed() throws Exception {
        deploy("throws", "single", "high");
        RuntimeException thrown = new IllegalStateException("no room");
        Open open = Open.newBuilder()
                .setNamespace("throws")
                .addDeployments("single")
                .build();

        assertThatThrownBy(() -> {
                    try (Feed feed = client.feed(open, response -> {
                        throw thrown;
                    })) {
                        feed.send(event(9, "a"));
                        feed.flush();
                    }
                })
                .isSameAs(thrown);
    }

    @Test
    void trainingDeploysAModel() {
        TrainStart start = TrainStart.newBuilder()
                .setNamespace("train")
                .setPattern(Pattern.newBuilder().setText(pattern("pair", "high high")))
                .build();

        TrainResponse trained = client.train(
                start,
                IntStream.range(0, 1000)
                        .mapToObj(i -> TrainRequest.newBuilder()
                                .setEvent(event(i % 10, ""))
                                .build())
                        .iterator());

        assertThat(trained.getMatches()).isEqualTo(300);
        assertThat(client.list("train"))
                .singleElement()
                .extracting(Deployment::getModelSummary)
                .isNotEqualTo("");
        client.remove("train", "pair");
        assertThatThrownBy(() -> client.describe("train", "pair")).hasMessageStartingWith("NOT_FOUND");
    }

    @Test
    void theNodeExampleGetsWhatForecastPrintsAcrossAKill() throws Exception {
        Cef.needs(onPath("node") && onPath("npm"), "node and npm on the PATH");
        Path home = Files.createDirectory(folder.resolve("node"));
        for (String file : List.of("package.json", "client.js")) {
            Files.copy(Cef.ROOT.resolve("examples/node-client").resolve(file), home.resolve(file));
        }
        finish(home, start(home, "npm", "install", "--prefer-offline", "--ignore-scripts", "--no-audit", "--no-fund"));
        Served.train(folder, "cards", Cef.ROOT.resolve("examples/rising-amounts.yaml"), "cards", 3000);
        Path model = folder.resolve("cards.model");
        List<String> events = Files.readAllLines(folder.resolve("cards.csv")).stream()
                .skip(1)
                .map(row -> "{\"timestamp\":\"%s\",\"card\":\"%s\",\"amount\":%s}\n"
                        .formatted((Object[]) row.split(",", -1)))
                .toList();
        Path proto = Cef.ROOT.resolve("cef-protocol/src/main/proto/cef/v1/cef.proto");

        Process node = start(home, "node", "client.js", proto.toString(), server.address(), model.toString());
        try (Writer input = node.outputWriter()) {
            input.write(String.join("", events.subList(0, 1500)));
            input.flush();
            while (node.isAlive() && Files.size(home.resolve("out")) == 0) {
                Thread.sleep(5);
            }
            server.kill();
            server.start();
            input.write(String.join("", events.subList(1500, events.size())));
        } finally {
            finish(home, node);
        }

        List<JsonNode> expected =
                Cef.run("forecast", model, folder.resolve("cards.csv")).records();
        List<JsonNode> actual = new Cef(0, Files.readString(home.resolve("out")), "").records();
        assertThat(actual).hasSameSizeAs(expected).hasSizeGreaterThan(events.size());
        for (int i = 0; i < expected.size(); i++) {
            assertThat(gist(actual.get(i))).isEqualTo(gist(expected.get(i)));
            assertThat(actual.get(i).path("probability").asDouble())
                    .isCloseTo(
                            expected.get(i).path("probability").asDouble(), org.assertj.core.data.Offset.offset(1e-6));
        }
    }

    private static List<Object> gist(JsonNode record) {
        return List.of(
                record.get("type"),
                record.get("key"),
                record.get("index"),
                record.path("positive"),
                Instant.parse(record.get("time").asText()));
    }

    private static Process start(Path home, String... command) throws Exception {
        return new ProcessBuilder(command)
                .directory(home.toFile())
                .redirectOutput(home.resolve("out").toFile())
                .redirectError(home.resolve("err").toFile())
                .start();
    }

    private static void finish(Path home, Process process) throws Exception {
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
            assertThat(process.exitValue())
                    .as(Files.readString(home.resolve("err")))
                    .isZero();
        } finally {
            process.destroyForcibly();
        }
    }

    private static boolean onPath(String program) {
        return Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                .anyMatch(place -> Files.isExecutable(Path.of(place, program)));
    }

    private static void deploy(String namespace, String name, String expression) throws Exception {
        client.deploy(Served.deploying(namespace, Cef.write(folder, name + ".yaml", pattern(name, expression)))
                .build());
    }

    private static String pattern(String name, String expression) {
        return "name: " + name + "\nkey: id\ndefine:\n  high: level > 5\npattern: " + expression + "\n";
    }

    private static Event event(double level, String tag) {
        return Event.newBuilder()
                .putFields("id", Value.newBuilder().setText("k").build())
                .putFields("level", Value.newBuilder().setNumber(level).build())
                .setTag(tag)
                .build();
    }
}
