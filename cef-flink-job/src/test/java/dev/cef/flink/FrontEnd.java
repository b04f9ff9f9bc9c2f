package dev.cef.flink;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.events.ReadOptions;
import dev.cef.adapters.file.state.FolderStore;
import dev.cef.adapters.flink.Forecasting;
import dev.cef.adapters.grpc.server.GrpcService;
import dev.cef.api.Cef;
import dev.cef.api.CefException;
import dev.cef.application.Loader;
import dev.cef.application.RunPlan;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Source;
import dev.cef.domain.port.Attachments;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import dev.cef.flink.setup.Setups;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.service.DurableService;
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
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Each way in which events reach the engine. All detect one pattern, and give each match as "KEY at TIME". */
enum FrontEnd {
    FILES {
        @Override
        List<String> detect(String pattern, List<Map<String, Object>> events, Path folder) throws Exception {
            List<String> names = List.copyOf(events.get(0).keySet());
            List<String> lines = new ArrayList<>(List.of(String.join(",", names)));
            events.forEach(event -> lines.add(names.stream()
                    .map(name -> Objects.toString(event.get(name), ""))
                    .collect(Collectors.joining(","))));
            List<String> matches = new ArrayList<>();
            Engine engine = RunPlan.detecting(LOADER.compile(new Source("p", pattern), Attachments.of(TABLES)))
                    .start(dev.cef.domain.port.Emit.ALL, List.of(), new ResultSink() {
                        @Override
                        public void match(Moment at) {
                            matches.add(show(at.key(), at.time()));
                        }

                        @Override
                        public void forecast(Moment at, dev.cef.domain.forecast.Forecast forecast) {}
                    });
            new EventFiles(List.of(Files.write(folder.resolve("events.csv"), lines)), ReadOptions.STANDARD)
                    .read(engine.schema(), engine);
            return matches;
        }
    },
    API {
        @Override
        List<String> detect(String pattern, List<Map<String, Object>> events, Path folder) throws Exception {
            List<String> matches = new ArrayList<>();
            try {
                Cef.create()
                        .compile(written(pattern, folder))
                        .detect(match ->
                                matches.add(match.key() + " at " + match.time().orElseThrow()))
                        .feed(events);
            } catch (CefException e) {
                assertThat(e.setAside()).as(e.getMessage()).isPositive();
            }
            return matches;
        }
    },
    GRPC {
        @Override
        List<String> detect(String pattern, List<Map<String, Object>> events, Path folder) throws Exception {
            try (FolderStore store = FolderStore.in(Files.createTempDirectory(folder, "state"));
                    DurableService service = new DurableService(
                            store,
                            new Planner(LOADER, new TextCells()),
                            ServiceLimits.STANDARD,
                            new SimpleMeterRegistry())) {
                InetAddress loopback = InetAddress.getLoopbackAddress();
                Server server = NettyServerBuilder.forAddress(new InetSocketAddress(loopback, 0))
                        .addService(new GrpcService(service))
                        .build()
                        .start();
                ManagedChannel channel = NettyChannelBuilder.forAddress(
                                new InetSocketAddress(loopback, server.getPort()))
                        .usePlaintext()
                        .build();
                try {
                    String name = ForecastingGrpc.newBlockingStub(channel)
                            .deploy(DeployRequest.newBuilder()
                                    .setPattern(dev.cef.v1.Pattern.newBuilder()
                                            .setText(pattern)
                                            .putAllFiles(TABLES))
                                    .build())
                            .getDeployment()
                            .getName();
                    return feed(channel, name, events);
                } finally {
                    channel.shutdownNow();
                    server.shutdownNow();
                }
            }
        }
    },
    FLINK {
        @Override
        List<String> detect(String pattern, List<Map<String, Object>> events, Path folder) throws Exception {
            StreamExecutionEnvironment flink = StreamExecutionEnvironment.createLocalEnvironment(
                    1,
                    Configuration.fromMap(Map.of(
                            "rest.bind-address",
                            "127.0.0.1",
                            "jobmanager.bind-host",
                            "127.0.0.1",
                            "taskmanager.bind-host",
                            "127.0.0.1")));
            flink.setMaxParallelism(1);
            return Forecasting.ofPattern(Setups.standard(), pattern, "p", TABLES)
                    .onObjects(
                            flink.fromSequence(0, events.size() - 1L),
                            (number, fields) -> events.get(number.intValue()).forEach(fields))
                    .results()
                    .map(result -> show(result.key(), result.time()), Types.STRING)
                    .executeAndCollect(events.size());
        }
    };

    private static final Map<String, String> TABLES = Map.of("rated.csv", "k,rated\nsmall,10\nlarge,50\n");
    private static final Loader LOADER = FileLoader.create(Limits.STANDARD).loader();

    abstract List<String> detect(String pattern, List<Map<String, Object>> events, Path folder) throws Exception;

    private static Path written(String pattern, Path folder) throws Exception {
        Files.writeString(folder.resolve("rated.csv"), TABLES.get("rated.csv"));
        return Files.writeString(folder.resolve("p.yaml"), pattern);
    }

    private static String show(String key, long time) {
        return key + " at " + Instant.EPOCH.plusNanos(time);
    }

    private static List<String> feed(ManagedChannel channel, String name, List<Map<String, Object>> events)
            throws Exception {
        List<String> matches = new ArrayList<>();
        CompletableFuture<List<String>> end = new CompletableFuture<>();
        StreamObserver<FeedRequest> requests = ForecastingGrpc.newStub(channel).feed(new StreamObserver<>() {
            @Override
            public void onNext(FeedResponse response) {
                response.getResultsList().forEach(match -> matches.add(show(match.getKey(), match.getTime())));
            }

            @Override
            public void onError(Throwable failure) {
                end.completeExceptionally(failure);
            }

            @Override
            public void onCompleted() {
                end.complete(matches);
            }
        });
        requests.onNext(FeedRequest.newBuilder()
                .setOpen(Open.newBuilder().addDeployments(name))
                .build());
        for (Map<String, Object> fields : events) {
            Event.Builder event = Event.newBuilder();
            fields.forEach(
                    (field, value) -> event.putFields(field, message(value).build()));
            requests.onNext(FeedRequest.newBuilder().setEvent(event).build());
        }
        requests.onCompleted();
        return end.get(30, TimeUnit.SECONDS);
    }

    private static Value.Builder message(Object value) {
        if (value instanceof Number number) {
            return Value.newBuilder().setNumber(number.doubleValue());
        } else if (value instanceof Boolean flag) {
            return Value.newBuilder().setFlag(flag);
        }
        return value == null ? Value.newBuilder() : Value.newBuilder().setText(value.toString());
    }
}
