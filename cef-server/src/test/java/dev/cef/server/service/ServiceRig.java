package dev.cef.server.service;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.model.JsonModels;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.adapters.grpc.server.GrpcService;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.matching.pattern.PatternCompiler;
import dev.cef.domain.port.PatternFormat;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.service.DurableService;
import dev.cef.spi.Field;
import dev.cef.spi.Function;
import dev.cef.spi.Plugin;
import dev.cef.spi.Signature;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.Open;
import dev.cef.v1.Pattern;
import dev.cef.v1.PeekRequest;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.RemoveRequest;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.TrainStart;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** The service on a loopback socket, over a disk in memory, with a plugin that fails at 13. */
@Timeout(60)
abstract class ServiceRig {
    static final class Fragile implements Plugin {
        @Override
        public String name() {
            return "fragile";
        }

        @Override
        public int spiVersion() {
            return SPI_VERSION;
        }

        @Override
        public List<Function> functions() {
            return List.of(Function.predicate(
                    Signature.of("Fragile", "x > 5").reads(Field.number("x")), arguments -> event -> {
                        if (event.number(0) == 13) {
                            throw new IllegalStateException("unlucky".repeat(5000));
                        }
                        return event.number(0) > 5;
                    }));
        }
    }

    /** An open Feed stream. */
    record Line(StreamObserver<FeedRequest> requests, Replies<FeedResponse> replies) {
        Line send(FeedRequest.Builder request) {
            requests.onNext(request.build());
            return this;
        }

        Line send(List<FeedRequest.Builder> all) {
            all.forEach(this::send);
            return this;
        }

        /** Takes responses up to the one that answers this number. */
        List<FeedResponse> through(long number) throws InterruptedException {
            List<FeedResponse> responses = new ArrayList<>();
            do {
                responses.add(replies.next());
            } while (responses.get(responses.size() - 1).getThrough() < number);
            return responses;
        }

        List<FeedResponse> finish() {
            requests.onCompleted();
            return replies.until(Status.Code.OK);
        }

        String failure(Status.Code code) {
            replies.until(code);
            return String.valueOf(replies.status().getDescription());
        }
    }

    MemoryStore store = new MemoryStore();
    MeterRegistry meters = new SimpleMeterRegistry();
    List<Plugin> plugins = List.of(new Fragile());

    private @Nullable DurableService service;
    private @Nullable Server server;
    private @Nullable ManagedChannel channel;

    @BeforeEach
    void start() throws IOException {
        restart(ServiceLimits.STANDARD);
    }

    /** As after a crash. */
    void restart(ServiceLimits limits) throws IOException {
        store = store.afterCrash();
        meters = new SimpleMeterRegistry();
        stop();
        PatternFormat patterns = new YamlPatterns();
        service = new DurableService(
                store,
                new Planner(patterns,
                new JsonModels(patterns),
                new PatternCompiler(Catalog.of(plugins), Limits.STANDARD),
                new TextCells()),
                limits,
                meters);
        InetAddress loopback = InetAddress.getLoopbackAddress();
        server = NettyServerBuilder.forAddress(new InetSocketAddress(loopback, 0))
                .directExecutor()
                .addService(new GrpcService(service))
                .build()
                .start();
        channel = NettyChannelBuilder.forAddress(new InetSocketAddress(loopback, server.getPort()))
                .usePlaintext()
                .flowControlWindow(1 << 16)
                .build();
    }

    @AfterEach
    void stop() {
        if (service != null && server != null && channel != null) {
            service.close();
            channel.shutdownNow();
            server.shutdownNow();
        }
    }

    DurableService service() {
        return requireNonNull(service);
    }

    ForecastingGrpc.ForecastingBlockingStub calls() {
        return ForecastingGrpc.newBlockingStub(requireNonNull(channel));
    }

    ForecastingGrpc.ForecastingStub streams() {
        return ForecastingGrpc.newStub(requireNonNull(channel));
    }

    static DeployRequest.Builder pattern(String text) {
        return DeployRequest.newBuilder().setPattern(Pattern.newBuilder().setText(text));
    }

    DeployResponse deploy(DeployRequest.Builder request) {
        return calls().deploy(request.build());
    }

    static TrainRequest trainStart(String text) {
        return TrainRequest.newBuilder()
                .setStart(
                        TrainStart.newBuilder().setPattern(Pattern.newBuilder().setText(text)))
                .build();
    }

    Replies<TrainResponse> train(String text, List<Readings.Reading> history) {
        return train(trainStart(text), history);
    }

    Replies<TrainResponse> train(TrainRequest start, List<Readings.Reading> history) {
        Replies<TrainResponse> replies = new Replies<>();
        StreamObserver<TrainRequest> requests = streams().train(replies);
        requests.onNext(start);
        requests.onNext(
                TrainRequest.newBuilder().setBatch(Readings.batch(history)).build());
        requests.onCompleted();
        return replies;
    }

    TrainResponse deployModel(long seed) {
        return train(Readings.PATTERN, Readings.random(2000, seed))
                .until(Status.Code.OK)
                .get(0);
    }

    static Open.Builder as(String producer) {
        return Open.newBuilder().addDeployments("hot").setProducer(producer);
    }

    Line line() {
        Replies<FeedResponse> replies = new Replies<>();
        return new Line(streams().feed(replies), replies);
    }

    Line open(Open.Builder open) {
        return line().send(FeedRequest.newBuilder().setOpen(open));
    }

    Line resume(Open.Builder open, long received) {
        return line().send(FeedRequest.newBuilder().setOpen(open).putReceived("hot", received));
    }

    Replies<WatchResponse> watch(WatchRequest.Builder request) {
        Replies<WatchResponse> replies = new Replies<>();
        streams().watch(request.setName("hot").build(), replies);
        return replies;
    }

    Deployment describe() {
        return calls().describe(DescribeRequest.newBuilder().setName("hot").build());
    }

    PeekResponse peek(String key) {
        return calls().peek(PeekRequest.newBuilder().setName("hot").setKey(key).build());
    }

    void remove() {
        calls().remove(RemoveRequest.newBuilder().setName("hot").build());
    }

    static void refused(Status.Code code, String words, Runnable call) {
        assertThatThrownBy(call::run).hasMessageStartingWith(code.name()).hasMessageContaining(words);
    }
}
