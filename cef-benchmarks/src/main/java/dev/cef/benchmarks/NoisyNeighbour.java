package dev.cef.benchmarks;

import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.adapters.grpc.client.Feed;
import dev.cef.server.Main;
import dev.cef.v1.Column;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.Open;
import dev.cef.v1.Texts;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The longest wait of a calm namespace, in a heap of 256 MB, while another namespace does its worst. */
final class NoisyNeighbour {
    private static final String PATTERN =
            "name: hot\nkey: id\ntime: t\ngap: 30m\ndefine: {high: x > 5}\npattern: high\n# ";
    private static final long HOUR = 3_600_000_000_000L;

    private NoisyNeighbour() {}

    static void measure(Path folder) throws IOException, InterruptedException {
        try (ServerProcess server = ServerProcess.start(
                folder.resolve("noisy.log"),
                List.of("-Xmx256m"),
                Main.class,
                "serve",
                "--port=0",
                "--state=" + folder.resolve("noisy"))) {
            CefClient client = server.client();
            deploy(client, "calm", 0);
            deploy(client, "noisy", 0);
            try (Feed calm = client.feed(open("calm"), response -> {})) {
                for (int round = 1; round <= 3; round++) {
                    int number = round;
                    long start = System.nanoTime();
                    CompletableFuture<Void> faults = CompletableFuture.runAsync(() -> misbehave(server, number));
                    long longest = 0;
                    while (!faults.isDone()) {
                        long sent = System.nanoTime();
                        calm.send(batch(10, row -> "k" + row, 1, 9));
                        calm.flush();
                        longest = Math.max(longest, System.nanoTime() - sent);
                    }
                    faults.join();
                    System.out.printf(
                            Locale.ROOT,
                            "| a flood, a wrong clock, a swap and 25 deaf readers, in 256 MB | %.1f | | %d ms |%n",
                            (System.nanoTime() - start) / 1e9,
                            longest / 1_000_000);
                }
            }
        }
    }

    private static void misbehave(ServerProcess server, int round) {
        ManagedChannel deaf = Grpc.newChannelBuilder(server.address(), InsecureChannelCredentials.create())
                .build();
        try (CefClient client = CefClient.to(server.address()).build()) {
            unlessRefused(() -> flood(client, round));
            unlessRefused(() -> deploy(client, "noisy", round));
            FeedRequest large = FeedRequest.newBuilder()
                    .setBatch(batch(60_000, row -> "deaf", 1, 9))
                    .build();
            for (int stream = 0; stream < 25; stream++) {
                ClientCall<FeedRequest, FeedResponse> call =
                        deaf.newCall(ForecastingGrpc.getFeedMethod(), CallOptions.DEFAULT);
                call.start(new ClientCall.Listener<>() {}, new Metadata());
                call.sendMessage(FeedRequest.newBuilder().setOpen(open("noisy")).build());
                call.sendMessage(large);
                call.sendMessage(large);
            }
            Thread.sleep(3000);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            deaf.shutdownNow();
        }
    }

    private static void flood(CefClient client, int round) {
        try (Feed feed = client.feed(open("noisy"), response -> {})) {
            feed.send(batch(1, row -> "deaf", 1, 0));
            feed.send(batch(1, row -> "wrong", 2 * HOUR * round, 0));
            for (int batch = 0; batch < 60; batch++) {
                String prefix = "k".repeat(1000) + round + "-" + batch + "-";
                feed.send(batch(1000, row -> prefix + row, 1, 0));
            }
        }
    }

    private static void unlessRefused(Runnable fault) {
        try {
            fault.run();
        } catch (StatusRuntimeException e) {
            if (e.getStatus().getCode() != io.grpc.Status.Code.RESOURCE_EXHAUSTED) {
                throw e;
            }
        }
    }

    private static void deploy(CefClient client, String namespace, int revision) {
        client.deploy(DeployRequest.newBuilder()
                .setNamespace(namespace)
                .setPattern(dev.cef.v1.Pattern.newBuilder().setText(PATTERN + revision))
                .build());
    }

    private static Open open(String namespace) {
        return Open.newBuilder().setNamespace(namespace).addDeployments("hot").build();
    }

    static dev.cef.v1.EventBatch batch(int size, IntFunction<String> keys, long time, double x) {
        Texts.Builder texts = Texts.newBuilder();
        IntStream.range(0, size).forEach(row -> texts.addValues(keys.apply(row)).addCodes(row + 1));
        return dev.cef.v1.EventBatch.newBuilder()
                .setSize(size)
                .setKeys(texts)
                .addAllTimes(Collections.nCopies(size, time))
                .addColumns(Column.newBuilder().setName("x").addAllNumbers(Collections.nCopies(size, x)))
                .build();
    }
}
