package dev.cef.server.send;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.adapters.grpc.client.Feed;
import dev.cef.adapters.grpc.client.Watch;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.Open;
import dev.cef.v1.Texts;
import dev.cef.v1.WatchRequest;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A server with a heap of 256 MB, under every fault at once. Each test is bounded, and keeps to loopback. */
@Timeout(180)
@EnabledIfSystemProperty(named = "cef.requireAll", matches = "true", disabledReason = "slow; .ci/run has it")
class SoakTest {
    private static final long SECOND = 1_000_000_000L;
    private static final String PATTERN = "name: hot\nkey: id\ntime: t\ngap: 30m\ndefine: {high: x > 5}\npattern: %s\n";

    @TempDir
    Path folder;

    @Test
    void aCalmNamespaceGetsItsRecordsWhateverAnotherDoes() throws Exception {
        try (Served server = new Served(folder);
                CefClient client = server.client()) {
            deploy(client, "calm", "high high");
            deploy(client, "noisy", "high");
            Random random = new Random(1);
            List<String> expected = new ArrayList<>();
            List<String> found = Collections.synchronizedList(new ArrayList<>());
            Set<String> high = new HashSet<>();
            int refusedFloods = 0;
            try (Feed calm = client.feed(
                    open("calm").build(),
                    response -> response.getResultsList()
                            .forEach(result -> found.add(result.getKey() + "@" + result.getTime() / SECOND)))) {
                for (int round = 0; round < 4; round++) {
                    refusedFloods += flood(client, round) ? 0 : 1;
                    ManagedChannel deaf = deafReaders(server);
                    try {
                        while (!Files.readString(folder.resolve("serve.log")).contains("--max-traffic-bytes")) {
                            Thread.sleep(20);
                        }
                        calm.send(batch(1, row -> "wrong", (7200 + 1000L * round) * SECOND, 0));
                        for (long second = 500L * round; second < 500L * (round + 1); second++) {
                            String key = "k" + random.nextInt(7);
                            int x = random.nextInt(10);
                            if (x <= 5) {
                                high.remove(key);
                            } else if (!high.add(key)) {
                                expected.add(key + "@" + second);
                            }
                            calm.send(batch(1, row -> key, second * SECOND, x));
                        }
                        deploy(client, "calm", "high high # revision " + round);
                    } finally {
                        deaf.shutdownNow();
                    }
                    assertHadMemory();
                    if (round < 3) {
                        server.kill();
                        server.start();
                    }
                }
            }
            assertThat(found).isEqualTo(expected);
            assertThat(refusedFloods).isPositive();
            assertThat(Files.readString(folder.resolve("serve.log")))
                    .contains("brought back", "RESOURCE_EXHAUSTED", "--max-state-bytes", "--max-traffic-bytes");
        }
    }

    @Test
    void aMillionEpisodesThatEndAtOnceReachTheProducerAndAWatcher() throws Exception {
        int keys = 1_000_000;
        try (Served server = new Served(folder);
                CefClient client = server.client()) {
            deploy(client, "big", "high $");
            AtomicInteger fed = new AtomicInteger();
            AtomicInteger largest = new AtomicInteger();

            WatchRequest request = WatchRequest.newBuilder()
                    .setNamespace("big")
                    .setName("hot")
                    .setAfter(0)
                    .build();
            Watch watch = client.watch(request);
            CompletableFuture<Void> watched = CompletableFuture.runAsync(() -> {
                int count = 0;
                while (count < keys) {
                    count += watch.next().getResultsCount();
                }
            });
            try (watch;
                    Feed feed = client.feed(open("big").build(), response -> {
                        fed.addAndGet(response.getResultsCount());
                        largest.accumulateAndGet(response.getSerializedSize(), Math::max);
                    })) {
                for (int from = 0; from < keys; from += 10_000) {
                    int first = from;
                    feed.send(batch(10_000, row -> "key-" + (first + row), SECOND, 9));
                }
                feed.advanceTo(7200 * SECOND);
                feed.flush();
                assertThat(watched).succeedsWithin(Duration.ofMinutes(1));
            }
            assertThat(fed).hasValue(keys);
            assertThat(largest).hasValueLessThan(4 << 20);
            assertHadMemory();
        }
    }

    @Test
    void aServerThatStoppedCleanlyWithALargeTableAndLongKeysStartsAgainInTheSameHeap() throws Exception {
        Path pattern = Files.writeString(folder.resolve("wide.yaml"), PATTERN.formatted("high .{17} high"));
        try (Served server = new Served(folder, "--deploy", pattern);
                CefClient client = server.client()) {
            try (Feed feed = client.feed(open("default").build(), response -> {})) {
                for (int batch = 0; batch < 140; batch++) {
                    String prefix = "k".repeat(1000) + batch + "-";
                    feed.send(batch(1000, row -> prefix + row, SECOND, 9));
                }
                feed.flush();
            } catch (StatusRuntimeException refused) {
                assertThat(refused).hasMessageContaining("--max-state-bytes");
            }
            long keys = client.describe("default", "hot").getCounts().getLiveKeys();
            assertThat(keys).isGreaterThan(50_000);
            assertHadMemory();

            server.stop();
            server.start();

            try (CefClient again = server.client()) {
                assertThat(again.describe("default", "hot").getCounts().getLiveKeys())
                        .isEqualTo(keys);
            }
            assertHadMemory();
        }
    }

    private void assertHadMemory() throws IOException {
        assertThat(Files.readString(folder.resolve("serve.log"))).doesNotContain("OutOfMemory", "out of memory");
    }

    /** Sends 60,000 new keys of a kilobyte, and tells whether all were taken. */
    private static boolean flood(CefClient client, int round) {
        try (Feed feed = client.feed(open("noisy").build(), response -> {})) {
            feed.send(batch(1, row -> "deaf", SECOND, 0));
            for (int batch = 0; batch < 60; batch++) {
                String prefix = "k".repeat(1000) + round + "-" + batch + "-";
                feed.send(batch(1000, row -> prefix + row, SECOND, 0));
            }
            feed.flush();
            return true;
        } catch (StatusRuntimeException refused) {
            assertThat(refused.getStatus().getCode()).isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
            return false;
        }
    }

    /** Streams that send large batches, every event of which matches, and never read. */
    private static ManagedChannel deafReaders(Served server) {
        ManagedChannel channel = Grpc.newChannelBuilder(server.address(), InsecureChannelCredentials.create())
                .build();
        FeedRequest large = FeedRequest.newBuilder()
                .setBatch(batch(60_000, row -> "deaf", SECOND, 9))
                .build();
        for (int stream = 0; stream < 25; stream++) {
            ClientCall<FeedRequest, FeedResponse> call =
                    channel.newCall(ForecastingGrpc.getFeedMethod(), CallOptions.DEFAULT);
            call.start(new ClientCall.Listener<>() {}, new Metadata());
            call.sendMessage(FeedRequest.newBuilder().setOpen(open("noisy")).build());
            call.sendMessage(large);
            call.sendMessage(large);
        }
        return channel;
    }

    private static void deploy(CefClient client, String namespace, String pattern) {
        client.deploy(DeployRequest.newBuilder()
                .setNamespace(namespace)
                .setPattern(dev.cef.v1.Pattern.newBuilder().setText(PATTERN.formatted(pattern)))
                .build());
    }

    private static Open.Builder open(String namespace) {
        return Open.newBuilder().setNamespace(namespace).addDeployments("hot");
    }

    private static dev.cef.v1.EventBatch batch(int size, IntFunction<String> keys, long time, double x) {
        Texts.Builder texts = Texts.newBuilder();
        IntStream.range(0, size).forEach(row -> texts.addValues(keys.apply(row)).addCodes(row + 1));
        return dev.cef.v1.EventBatch.newBuilder()
                .setSize(size)
                .setKeys(texts)
                .addAllTimes(Collections.nCopies(size, time))
                .addColumns(dev.cef.v1.Column.newBuilder().setName("x").addAllNumbers(Collections.nCopies(size, x)))
                .build();
    }
}
