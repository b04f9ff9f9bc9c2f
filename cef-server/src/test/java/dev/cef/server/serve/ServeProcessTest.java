package dev.cef.server.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.server.Cef;
import dev.cef.v1.Column;
import dev.cef.v1.Deployment;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.EventBatch;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.Open;
import dev.cef.v1.Texts;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code cef serve} as a process of its own, in a small heap. */
@Timeout(180)
class ServeProcessTest {
    private static final int BATCH = 500;
    private static final String PATTERN = "define: {high: x > 0}\npattern: high\n";

    @TempDir
    Path folder;

    private final List<Process> processes = new ArrayList<>();
    private final List<ManagedChannel> channels = new ArrayList<>();

    private record Running(Process process, Path log, ManagedChannel channel) {}

    @AfterEach
    void stop() {
        channels.forEach(ManagedChannel::shutdownNow);
        processes.forEach(process -> process.destroyForcibly().onExit().join());
    }

    @Test
    void sigtermDrainsAndTheSameCommandGoesOnWhileASecondServerIsRefused() throws Exception {
        Running first = serve("", "--metrics-port=0");
        Cef.run("serve", "--port=0", "--state", folder.resolve("state")).isRefusedWith("another server");
        var feed = open(first, "one", "p");
        exchange(feed, 0);
        assertThat(metrics(first)).containsPattern("cef_events_total\\{deployment=\"one\",namespace=\"default\"} 500");
        feed.write(batch(1));
        first.process().destroy();
        AtomicLong answered = new AtomicLong(BATCH);
        assertEnds(Status.Code.UNAVAILABLE, () -> {
            for (FeedResponse response = feed.read(); response != null; response = feed.read()) {
                answered.set(response.getThrough());
            }
        });
        assertThat(first.process().waitFor()).isZero();
        assertThat(Files.readString(first.log())).matches("metrics on \\S+\nlistening on 127.0.0.1:\\d+\n");

        Running second = serve("", "--metrics-port=0");
        assertThat(events(second, "one")).as("all that was taken was answered").isEqualTo(answered.get());
        assertThat(describe(second, "one").getRevision()).isOne();
    }

    @Test
    void theFilesThatAPatternNamesAreStoredWithIt() throws Exception {
        Path ports = Cef.write(folder, "ports.csv", "name,lon,lat\nBrest,-4.4753,48.38273\n");
        Path pattern = Cef.write(folder, "near.yaml", "define:\n  a: DistanceTo('Brest', 'ports.csv') < 5\npattern: a");
        serve("", "--deploy=" + pattern).process().destroyForcibly().waitFor();
        Files.delete(ports);
        assertThat(describe(serve(""), "near").getPattern()).contains("ports.csv");
    }

    @Test
    void aReaderThatNeverReadsStallsOnlyItself() throws Exception {
        Running server = serve("");
        var deaf = open(server, "one", "");
        // Each batch brings 100 KB of results, so these would fill the heap six times.
        assertThatThrownBy(() -> {
                    for (int sent = 0; sent < 4000; sent++) {
                        assertThat(deaf.write(batch(sent), 2, TimeUnit.SECONDS)).isTrue();
                    }
                })
                .isInstanceOf(TimeoutException.class);
        var other = open(server, "one", "other");
        for (int at = 0; at < 50; at++) {
            exchange(other, at);
        }
        server.process().destroy();
        assertThat(server.process().waitFor()).isZero();
        assertThat(Files.readString(server.log())).hasLineCount(1);
    }

    @Test
    void aFullDiskRefusesEventsAndLosesNoneThatWereAnswered() throws Exception {
        Running full = serve("ulimit -f 2000;");
        var feed = open(full, "one", "p");
        AtomicInteger answered = new AtomicInteger();
        assertEnds(Status.Code.RESOURCE_EXHAUSTED, () -> {
            while (answered.get() < 100) {
                exchange(feed, answered.get());
                answered.incrementAndGet();
            }
        });
        assertThat(answered).hasPositiveValue();
        assertThat(events(full, "one")).isEqualTo((long) BATCH * answered.get());
        exchange(open(full, "two", "p"), 0);
        full.process().destroyForcibly().waitFor();

        Running roomy = serve("");
        assertThat(events(roomy, "one")).isEqualTo((long) BATCH * answered.get());
        exchange(open(roomy, "one", "p"), answered.get());
        assertThat(events(roomy, "one")).isEqualTo(BATCH * (answered.get() + 1L));
    }

    @Test
    void listingTheCommandsLoadsNoGrpc() throws Exception {
        Path log = folder.resolve("classes");
        assertThat(start("", "-verbose:class", log, List.of("--help")).waitFor())
                .isZero();
        assertThat(Files.readAllLines(log))
                .anyMatch(line -> line.contains(" dev.cef.server.command.ServeCommand "))
                .noneMatch(line -> line.matches(".*] (io.grpc|io.netty|io.micrometer|com.google.protobuf).*"));
    }

    private static void assertEnds(Status.Code code, ThrowingCallable calls) {
        assertThatThrownBy(calls)
                .isInstanceOfSatisfying(
                        StatusException.class,
                        e -> assertThat(e.getStatus().getCode())
                                .as(e.toString())
                                .isEqualTo(code));
    }

    private static BlockingClientCall<FeedRequest, FeedResponse> open(Running server, String name, String producer)
            throws Exception {
        var feed = ForecastingGrpc.newBlockingV2Stub(server.channel()).feed();
        feed.write(FeedRequest.newBuilder()
                .setOpen(Open.newBuilder().addDeployments(name).setProducer(producer))
                .build());
        assertThat(feed.read().hasOpened()).isTrue();
        return feed;
    }

    private static void exchange(BlockingClientCall<FeedRequest, FeedResponse> feed, int number) throws Exception {
        feed.write(batch(number));
        FeedResponse response = feed.read();
        assertThat(response.getThrough()).isEqualTo(BATCH * (number + 1L));
        assertThat(response.getResultsCount()).isEqualTo(BATCH);
    }

    /** Every event matches, and has a long tag. */
    private static FeedRequest batch(int number) {
        Texts.Builder tags = Texts.newBuilder();
        for (int row = 1; row <= BATCH; row++) {
            tags.addValues(row + "t".repeat(200)).addCodes(row);
        }
        return FeedRequest.newBuilder()
                .setSequence((long) BATCH * number + 1)
                .setBatch(EventBatch.newBuilder()
                        .setSize(BATCH)
                        .setTags(tags)
                        .addColumns(Column.newBuilder().setName("x").addAllNumbers(Collections.nCopies(BATCH, 1.0))))
                .build();
    }

    private static Deployment describe(Running server, String name) {
        return ForecastingGrpc.newBlockingStub(server.channel())
                .describe(DescribeRequest.newBuilder().setName(name).build());
    }

    private static long events(Running server, String name) {
        return describe(server, name).getCounts().getEvents();
    }

    private static String metrics(Running server) throws Exception {
        URI page = URI.create("http://127.0.0.1:" + port(server.log(), "metrics") + "/metrics");
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(HttpRequest.newBuilder(page).build(), HttpResponse.BodyHandlers.ofString())
                .body();
    }

    private Running serve(String shell, String... flags) throws Exception {
        List<String> arguments = new ArrayList<>(List.of("serve", "--port=0", "--state=" + folder.resolve("state")));
        Stream.of("one.yaml", "two.yaml")
                .forEach(name -> arguments.add("--deploy=" + Cef.write(folder, name, PATTERN)));
        arguments.addAll(List.of(flags));
        Path log = folder.resolve("log" + processes.size());
        Process process = start(shell, "-Xmx64m", log, arguments);
        while (port(log, "listening") == 0) {
            assertThat(process.waitFor(20, TimeUnit.MILLISECONDS))
                    .as(Files.readString(log))
                    .isFalse();
        }
        ManagedChannel channel = Grpc.newChannelBuilderForAddress(
                        "127.0.0.1", port(log, "listening"), InsecureChannelCredentials.create())
                .proxyDetector(address -> null)
                .build();
        channels.add(channel);
        return new Running(process, log, channel);
    }

    private static int port(Path log, String word) throws IOException {
        Matcher line = Pattern.compile(word + " on \\S+:(\\d+)\n").matcher(Files.readString(log));
        return line.find() ? Integer.parseInt(line.group(1)) : 0;
    }

    private Process start(String shell, String option, Path log, List<String> arguments) throws IOException {
        Cef.needs(Files.exists(Path.of("/bin/sh")), "/bin/sh");

        List<String> command = new ArrayList<>(List.of(
                "/bin/sh", "-c", shell + "unset JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS; exec \"$@\"", "sh"));
        command.addAll(Cef.process(option, "-XX:+ExitOnOutOfMemoryError"));
        command.addAll(arguments);
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        processes.add(process);
        return process;
    }
}
