package dev.cef.server.released;

import com.google.protobuf.ByteString;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.state.FolderStore;
import dev.cef.adapters.grpc.server.GrpcService;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.fault.Limits;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.Subscription;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.service.DurableService;
import dev.cef.server.Cef;
import dev.cef.v1.DeployOptions;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.Event;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.Open;
import dev.cef.v1.Value;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * The files that a release wrote, and the events that they came from. {@link #main} writes them for a new release;
 * those of an old one are never written again.
 */
final class Released {
    static final Path FOLDER = Cef.ROOT.resolve("cef-server/src/test/resources/released/0.1.0");
    static final List<String> DEPLOYED = List.of("tree", "hmm", "adapting");

    /** The stored server has a snapshot after so many events of {@link #LIVE}, and a log up to {@link #LOGGED}. */
    static final int SNAPSHOT = 2940;

    static final int LOGGED = 2960;
    static final List<List<String>> LIVE = events(2, 3000, 25);

    private static final List<String> FIELDS = List.of("card", "timestamp", "amount", "risk");
    private static final int KEPT_RECORDS = 80;

    private Released() {}

    /** The argument is a folder that holds the pattern files and nothing else; the second, one for scratch files. */
    public static void main(String[] arguments) throws Exception {
        Path to = Path.of(arguments[0]);
        Path scratch = Path.of(arguments[1]);
        Path history = csv(scratch.resolve("history.csv"), events(1, 3000, 0));
        for (String name : DEPLOYED) {
            Cef.run("train", to.resolve(name + ".yaml"), history, "-o", to.resolve(name + ".model"))
                    .succeeds();
        }
        for (String name : List.of("tree", "hmm", "adapting", "language")) {
            Files.write(to.resolve(name + ".jsonl"), lastRecords(to, name, scratch));
        }
        Path state = scratch.resolve("state");
        try (Service first = new Service(state)) {
            for (String name : DEPLOYED) {
                DeployRequest.Builder request = DeployRequest.newBuilder()
                        .setModel(ByteString.copyFrom(Files.readAllBytes(to.resolve(name + ".model"))));
                if (name.equals("adapting")) {
                    request.setOptions(DeployOptions.newBuilder().setAdapt(true).setHalfLife(1000));
                }
                first.service.deploy(request.build()).join();
                first.feed(name, 0, 0, SNAPSHOT);
            }
            first.service.close();
        }
        try (Service second = new Service(state)) {
            DEPLOYED.forEach(name -> second.feed(name, SNAPSHOT, SNAPSHOT, LOGGED));
            // Copied while it runs, as a crash would leave it.
            copy(state, to.resolve("state"));
        }
        Files.write(
                to.resolve("cef.binpb"),
                FileDescriptorSet.newBuilder()
                        .addFile(DeployRequest.getDescriptor().getFile().toProto())
                        .build()
                        .toByteArray());
    }

    /** What the command line prints last for {@link #LIVE}: with the model of this name, or else the pattern. */
    static List<String> lastRecords(Path release, String name, Path scratch) throws IOException {
        Path events = csv(scratch.resolve("live.csv"), LIVE);
        Path model = release.resolve(name + ".model");
        Cef run = !DEPLOYED.contains(name)
                ? Cef.run("detect", release.resolve(name + ".yaml"), events)
                : name.equals("adapting")
                        ? Cef.run("forecast", model, events, "--adapt", "--half-life=1000")
                        : Cef.run("forecast", model, events);
        List<String> lines = run.succeeds().out().lines().toList();
        return lines.subList(lines.size() - KEPT_RECORDS, lines.size());
    }

    static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> all = Files.walk(from)) {
            for (Path path : all.filter(path -> !path.endsWith("lock")).toList()) {
                Files.copy(path, to.resolve(from.relativize(path).toString()));
            }
        }
    }

    /** {@link Random} gives the same numbers in every JDK. Amounts rise after a high risk, and drift by the shift. */
    private static List<List<String>> events(long seed, int count, int shift) {
        Random random = new Random(seed);
        int[] amounts = new int[4];
        int[] risks = new int[4];
        Instant time = Instant.parse("2024-01-01T00:00:00Z");
        List<List<String>> events = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int card = random.nextInt(4);
            time = time.plusSeconds(5L * (1 + random.nextInt(2)));
            amounts[card] = risks[card] >= 6 ? amounts[card] + 3 : random.nextInt(80) + (i > count / 3 ? shift : 0);
            risks[card] = random.nextInt(3) == 0 ? random.nextInt(10) : risks[card];
            events.add(List.of("c" + card, time.toString(), "" + amounts[card], "" + risks[card]));
        }
        return events;
    }

    static Path csv(Path file, List<List<String>> events) throws IOException {
        return Files.write(
                file,
                Stream.concat(Stream.of(FIELDS), events.stream())
                        .map(row -> String.join(",", row))
                        .toList());
    }

    /** The service over a state folder, on a loopback socket. */
    static final class Service implements AutoCloseable {
        private final FolderStore store;
        private final DurableService service;
        private final Server server;
        private final ManagedChannel channel;

        Service(Path state, Subscription... webhooks) throws IOException {
            store = FolderStore.in(state);
            service = new DurableService(
                    store,
                    new Planner(FileLoader.create(Limits.STANDARD).loader(), new TextCells(), List.of(webhooks)),
                    ServiceLimits.STANDARD.with(ServiceLimit.ALERT_BYTES, 2000),
                    new SimpleMeterRegistry());
            InetAddress loopback = InetAddress.getLoopbackAddress();
            server = NettyServerBuilder.forAddress(new InetSocketAddress(loopback, 0))
                    .addService(new GrpcService(service))
                    .build()
                    .start();
            channel = NettyChannelBuilder.forAddress(new InetSocketAddress(loopback, server.getPort()))
                    .usePlaintext()
                    .build();
        }

        String address() {
            return "127.0.0.1:" + server.getPort();
        }

        ForecastingGrpc.ForecastingBlockingStub calls() {
            return ForecastingGrpc.newBlockingStub(channel);
        }

        /** Sends a stretch of {@link #LIVE}, as a producer that has had the responses to {@code received} events. */
        List<FeedResponse> feed(String name, int received, int from, int to) {
            List<FeedRequest> requests = new ArrayList<>();
            requests.add(FeedRequest.newBuilder()
                    .setOpen(Open.newBuilder().addDeployments(name).setProducer("till"))
                    .putReceived(name, received)
                    .build());
            for (int at = from; at < to; at++) {
                Event.Builder event = Event.newBuilder();
                for (int field = 0; field < FIELDS.size(); field++) {
                    event.putFields(
                            FIELDS.get(field),
                            Value.newBuilder().setText(LIVE.get(at).get(field)).build());
                }
                requests.add(FeedRequest.newBuilder()
                        .setSequence(at + 1L)
                        .setEvent(event)
                        .putReceived(name, Math.max(received, at - 10))
                        .build());
            }
            return feed(requests);
        }

        /** The responses to one whole stream. */
        List<FeedResponse> feed(List<FeedRequest> requests) {
            List<FeedResponse> responses = new CopyOnWriteArrayList<>();
            CompletableFuture<List<FeedResponse>> end = new CompletableFuture<>();
            StreamObserver<FeedRequest> stream = ForecastingGrpc.newStub(channel)
                    .feed(new StreamObserver<>() {
                        @Override
                        public void onNext(FeedResponse response) {
                            responses.add(response);
                        }

                        @Override
                        public void onError(Throwable failure) {
                            end.completeExceptionally(failure);
                        }

                        @Override
                        public void onCompleted() {
                            end.complete(responses);
                        }
                    });
            requests.forEach(stream::onNext);
            stream.onCompleted();
            return end.orTimeout(60, TimeUnit.SECONDS).join();
        }

        @Override
        public void close() {
            service.close();
            channel.shutdownNow();
            server.shutdownNow();
            store.close();
        }
    }
}
