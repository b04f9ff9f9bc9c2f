package dev.cef.adapters.grpc.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.v1.FeedRequest;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.ListRequest;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Status;
import io.grpc.Status.Code;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GrpcServerTest {
    private final Loopback loopback = new Loopback(Loopback.access(null));
    private final Channel channel = loopback.channel();

    @AfterEach
    void stop() {
        loopback.close();
    }

    @Test
    void healthAndReflectionTellOfTheService() throws Exception {
        assertThat(HealthGrpc.newBlockingStub(channel)
                        .check(HealthCheckRequest.newBuilder()
                                .setService("cef.v1.Forecasting")
                                .build())
                        .getStatus())
                .isEqualTo(ServingStatus.SERVING);
        var reflection = ServerReflectionGrpc.newBlockingV2Stub(channel).serverReflectionInfo();
        reflection.write(ServerReflectionRequest.newBuilder()
                .setFileContainingSymbol("cef.v1.Forecasting")
                .build());
        assertThat(reflection
                        .read()
                        .getFileDescriptorResponse()
                        .getFileDescriptorProto(0)
                        .toStringUtf8())
                .contains("FeedRequest");
    }

    @Test
    void aMessageOverTheLimitEndsOnlyItsCallAndFreesItsPlace() {
        for (int round = 0; round < 2 * Loopback.STREAMS; round++) {
            Status status = feed(Loopback.MESSAGE_BYTES);
            assertThat(status.getCode()).isEqualTo(Code.RESOURCE_EXHAUSTED);
            assertThat(status.getDescription()).contains("maximum size 1000");
        }
        assertThat(feed(Loopback.MESSAGE_BYTES - 3).getCode()).isEqualTo(Code.OK);
    }

    @Test
    void streamsOverTheLimitAreRefusedUntilOneEndsWhileSingleCallsGoOn() throws InterruptedException {
        List<ClientCall<?, ?>> open = new ArrayList<>();
        for (int stream = 0; stream < Loopback.STREAMS; stream++) {
            open.add(Loopback.start(
                    stream % 2 == 0 ? channel : loopback.channel(),
                    ForecastingGrpc.getFeedMethod(),
                    new CompletableFuture<>()));
        }
        assertThat(loopback.started.tryAcquire(Loopback.STREAMS, 60, TimeUnit.SECONDS))
                .isTrue();
        assertThat(feed(1).toString()).contains("RESOURCE_EXHAUSTED", "--max-streams");
        assertThat(Loopback.call(channel, ForecastingGrpc.getListMethod(), ListRequest.getDefaultInstance())
                        .isOk())
                .isTrue();
        open.get(0).cancel("done", null);
        assertThat(loopback.ended.tryAcquire(60, TimeUnit.SECONDS)).isTrue();
        assertThat(feed(1).getCode()).isEqualTo(Code.OK);
    }

    private Status feed(int bytes) {
        return Loopback.call(
                channel,
                ForecastingGrpc.getFeedMethod(),
                FeedRequest.newBuilder().setEndEpisode("k".repeat(bytes)).build());
    }
}
