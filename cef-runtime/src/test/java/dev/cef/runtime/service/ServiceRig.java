package dev.cef.runtime.service;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.model.JsonModels;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.application.Loader;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.plugin.Catalog;
import dev.cef.domain.port.PatternFormat;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ReceivedRequest;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.Subscription;
import dev.cef.runtime.deployment.Planner;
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
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;

/** The service over a disk in memory, with a plugin that fails at 13. */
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
    record Line(Exchange<ReceivedRequest, FeedResponse> replies) {
        Line send(FeedRequest.Builder request) {
            FeedRequest built = request.build();
            replies.request(new ReceivedRequest(built, built.toByteString()));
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
            replies.endRequests();
            return replies.completed();
        }

        String failure(Reason code) {
            replies.until(code);
            return replies.failure().getMessage();
        }
    }

    MemoryStore store = new MemoryStore();
    MeterRegistry meters = new SimpleMeterRegistry();
    List<Plugin> plugins = List.of(new Fragile());

    List<Subscription> subscriptions = List.of();
    private @Nullable DurableService service;

    @BeforeEach
    void start() throws IOException {
        restart(ServiceLimits.STANDARD);
    }

    /** As after a crash. */
    void restart(ServiceLimits limits) throws IOException {
        store = store.afterCrash();
        meters = new SimpleMeterRegistry();
        stop();
        service = new DurableService(store, new Planner(loader(), new TextCells(), subscriptions), limits, meters);
    }

    Loader loader() {
        PatternFormat patterns = new YamlPatterns();
        return new Loader(patterns, () -> new JsonModels(patterns), Catalog.of(plugins), Limits.STANDARD);
    }

    @AfterEach
    void stop() {
        if (service != null) {
            service.close();
        }
    }

    DurableService service() {
        return requireNonNull(service);
    }

    static DeployRequest.Builder pattern(String text) {
        return DeployRequest.newBuilder().setPattern(Pattern.newBuilder().setText(text));
    }

    DeployResponse deploy(DeployRequest.Builder request) {
        return service().deploy(request.build()).join();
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
        Exchange<TrainRequest, TrainResponse> call = new Exchange<>(service()::train);
        call.request(start);
        call.request(TrainRequest.newBuilder().setBatch(Readings.batch(history)).build());
        call.endRequests();
        return call;
    }

    TrainResponse deployModel(long seed) {
        return train(Readings.PATTERN, Readings.random(2000, seed)).completed().get(0);
    }

    static Open.Builder as(String producer) {
        return Open.newBuilder().addDeployments("hot").setProducer(producer);
    }

    Line line() {
        return new Line(new Exchange<>(service()::feed));
    }

    Line open(Open.Builder open) {
        return line().send(FeedRequest.newBuilder().setOpen(open));
    }

    Line resume(Open.Builder open, long received) {
        return line().send(FeedRequest.newBuilder().setOpen(open).putReceived("hot", received));
    }

    Replies<WatchResponse> watch(WatchRequest.Builder request) {
        Replies<WatchResponse> replies = new Replies<>();
        try {
            service().watch(request.setName("hot").build(), replies);
        } catch (CallException refused) {
            replies.fail(refused);
        }
        return replies;
    }

    Deployment describe() {
        return service().describe(DescribeRequest.newBuilder().setName("hot").build());
    }

    PeekResponse peek(String key) {
        return service()
                .peek(PeekRequest.newBuilder().setName("hot").setKey(key).build())
                .join();
    }

    void remove() {
        service().remove(RemoveRequest.newBuilder().setName("hot").build()).join();
    }

    static void refused(Reason code, String words, Runnable call) {
        CallException failure = CallException.from(org.assertj.core.api.Assertions.catchThrowable(call::run));
        assertThat(failure).hasMessageContaining(words);
        assertThat(failure.reason()).isEqualTo(code);
    }
}
