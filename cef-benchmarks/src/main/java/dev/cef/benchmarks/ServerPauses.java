package dev.cef.benchmarks;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.state.FolderStore;
import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.adapters.grpc.client.Feed;
import dev.cef.adapters.grpc.server.Access;
import dev.cef.adapters.grpc.server.GrpcServer;
import dev.cef.adapters.grpc.server.GrpcService;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.service.DurableService;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.Open;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/** The longest waits for an answer while a deployment with two million keys takes snapshots and swaps, and those of a neighbour. */
public final class ServerPauses {
    private static final int KEYS = 2_000_000;
    private static final int BATCH = 1000;
    private static final String PATTERN =
            "name: hot\nkey: id\ntime: t\ngap: 1d\ndefine: {high: x > 5}\npattern: high high\n";

    private ServerPauses() {}

    /** The one argument is a folder for the state. */
    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createTempDirectory(Path.of(arguments[0]), "pauses");
        ServiceLimits limits = ServiceLimits.STANDARD;
        try (FolderStore store = FolderStore.in(folder);
                DurableService service = new DurableService(
                        store,
                        new Planner(Models.FILES.loader(), new TextCells()),
                        limits,
                        new CompositeMeterRegistry());
                GrpcServer server = new GrpcServer(
                        new GrpcService(service),
                        service::close,
                        new Access(new Access.Settings("127.0.0.1", null, null, null, null, false)),
                        0,
                        limits);
                CefClient client = CefClient.to("127.0.0.1:" + server.port()).build()) {
            client.deploy(request("large", 0));
            client.deploy(request("calm", 0));
            try (Feed large = feed(client, "large");
                    Feed calm = feed(client, "calm")) {
                for (int from = 0; from < KEYS; from += BATCH) {
                    large.send(batch(from));
                }
                large.flush();
                System.out.println("| during | seconds | longest wait | of a neighbour |\n|---|---|---|---|");
                long quietUntil = System.nanoTime() + 3_000_000_000L;
                measure("events alone", large, calm, () -> System.nanoTime() < quietUntil);
                for (int revision = 1; revision <= 3; revision++) {
                    DeployRequest next = request("large", revision);
                    CompletableFuture<?> swap = CompletableFuture.supplyAsync(() -> client.deploy(next));
                    measure("a swap, with its snapshot", large, calm, () -> !swap.isDone());
                    swap.join();
                }
            }
            NoisyNeighbour.measure(folder);
        } finally {
            Inputs.delete(folder);
        }
    }

    private static void measure(String work, Feed large, Feed calm, BooleanSupplier goesOn) {
        long start = System.nanoTime();
        CompletableFuture<Long> neighbour =
                CompletableFuture.supplyAsync(() -> longestWait(calm, 1, goesOn), task -> new Thread(task).start());
        long own = longestWait(large, KEYS / BATCH, goesOn);
        System.out.printf(
                Locale.ROOT,
                "| %s | %.1f | %d ms | %d ms |%n",
                work,
                (System.nanoTime() - start) / 1e9,
                own / 1_000_000,
                neighbour.join() / 1_000_000);
    }

    private static long longestWait(Feed feed, int batches, BooleanSupplier goesOn) {
        Random random = new Random(1);
        long longest = 0;
        while (goesOn.getAsBoolean()) {
            dev.cef.v1.EventBatch batch = batch(BATCH * random.nextInt(batches));
            long sent = System.nanoTime();
            feed.send(batch);
            feed.flush();
            longest = Math.max(longest, System.nanoTime() - sent);
        }
        return longest;
    }

    private static Feed feed(CefClient client, String namespace) {
        return client.feed(
                Open.newBuilder().setNamespace(namespace).addDeployments("hot").build(), response -> {});
    }

    private static DeployRequest request(String namespace, int revision) {
        return DeployRequest.newBuilder()
                .setNamespace(namespace)
                .setPattern(dev.cef.v1.Pattern.newBuilder().setText(PATTERN + "# " + revision))
                .build();
    }

    private static dev.cef.v1.EventBatch batch(int from) {
        return NoisyNeighbour.batch(BATCH, row -> "key-" + (from + row), 1, 1);
    }
}
