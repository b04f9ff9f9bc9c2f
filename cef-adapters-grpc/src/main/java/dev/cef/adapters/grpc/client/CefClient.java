package dev.cef.adapters.grpc.client;

import dev.cef.v1.AcknowledgeRequest;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.DeployResponse;
import dev.cef.v1.Deployment;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.DropCandidateRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.ForecastScore;
import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.GetRevisionRequest;
import dev.cef.v1.ListRequest;
import dev.cef.v1.Open;
import dev.cef.v1.PeekRequest;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.PromoteRequest;
import dev.cef.v1.RemoveRequest;
import dev.cef.v1.RevisionsRequest;
import dev.cef.v1.RevisionsResponse;
import dev.cef.v1.RollbackRequest;
import dev.cef.v1.ScoreRequest;
import dev.cef.v1.SetThresholdRequest;
import dev.cef.v1.SetTimeRequest;
import dev.cef.v1.TopRequest;
import dev.cef.v1.TopResponse;
import dev.cef.v1.TrainRequest;
import dev.cef.v1.TrainResponse;
import dev.cef.v1.TrainStart;
import dev.cef.v1.WatchRequest;
import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.StatusRuntimeException;
import io.grpc.TlsChannelCredentials;
import io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A connection to {@code cef serve}, which any number of threads may share. Calls block, and wait for a server that is
 * away. A call that fails throws {@link StatusRuntimeException}, with one of the statuses that cef.proto lists. An
 * empty namespace is the default one.
 */
public final class CefClient implements AutoCloseable {
    private final ManagedChannel channel;
    private final Duration patience;

    private CefClient(ManagedChannel channel, Duration patience) {
        this.channel = channel;
        this.patience = patience;
    }

    /** Starts to describe a connection to HOST:PORT; anything else is an {@link IllegalArgumentException}. */
    public static Builder to(String address) {
        return new Builder(Address.parse(address));
    }

    public DeployResponse deploy(DeployRequest request) {
        return call(stub -> stub.deploy(request));
    }

    public List<Deployment> list(String namespace) {
        ListRequest request = ListRequest.newBuilder().setNamespace(namespace).build();
        return call(stub -> stub.list(request)).getDeploymentsList();
    }

    public Deployment describe(String namespace, String name) {
        return call(stub -> stub.describe(DescribeRequest.newBuilder()
                .setNamespace(namespace)
                .setName(name)
                .build()));
    }

    /** If the connection breaks just after the removal, the next try finds nothing, and this fails with NOT_FOUND. */
    public void remove(String namespace, String name) {
        call(stub -> stub.remove(
                RemoveRequest.newBuilder().setNamespace(namespace).setName(name).build()));
    }

    /** Sets a deployment's time, in nanoseconds since 1970: back too, as after a wrong {@link Feed#advanceTo}. */
    public Deployment setTime(String namespace, String name, long time) {
        return call(stub -> stub.setTime(SetTimeRequest.newBuilder()
                .setNamespace(namespace)
                .setName(name)
                .setTime(time)
                .build()));
    }

    public PeekResponse peek(String namespace, String name, String key) {
        return call(stub -> stub.peek(PeekRequest.newBuilder()
                .setNamespace(namespace)
                .setName(name)
                .setKey(key)
                .build()));
    }

    public TopResponse top(TopRequest request) {
        return call(stub -> stub.top(request));
    }

    public PeekResponse acknowledge(AcknowledgeRequest request) {
        return call(stub -> stub.acknowledge(request));
    }

    public ForecastScore score(ScoreRequest request) {
        return call(stub -> stub.score(request));
    }

    public RevisionsResponse revisions(RevisionsRequest request) {
        return call(stub -> stub.revisions(request));
    }

    public DeployRequest getRevision(GetRevisionRequest request) {
        return call(stub -> stub.getRevision(request));
    }

    /** If the connection breaks just after the change, this is not tried again: that could make it twice. */
    public DeployResponse rollback(RollbackRequest request) {
        list(request.getNamespace());
        return ForecastingGrpc.newBlockingStub(channel).rollback(request);
    }

    public DeployResponse setThreshold(SetThresholdRequest request) {
        return call(stub -> stub.setThreshold(request));
    }

    public DeployResponse promote(PromoteRequest request) {
        return call(stub -> stub.promote(request));
    }

    public Deployment dropCandidate(DropCandidateRequest request) {
        return call(stub -> stub.dropCandidate(request));
    }

    /**
     * Sends the history, which is events or batches, no faster than the server takes it. Since the history is used up,
     * a connection that breaks meanwhile fails the call. If the iterator throws, nothing is deployed.
     */
    public TrainResponse train(TrainStart start, Iterator<TrainRequest> history) {
        list(start.getNamespace()); // Waits for a server that is away, while nothing is used up yet.
        BlockingClientCall<TrainRequest, TrainResponse> call =
                ForecastingGrpc.newBlockingV2Stub(channel).train();
        try {
            boolean open = call.write(TrainRequest.newBuilder().setStart(start).build());
            while (open && history.hasNext()) {
                open = call.write(history.next());
            }
            call.halfClose();
            TrainResponse response = call.read();
            if (response == null) {
                throw Status.INTERNAL
                        .withDescription("training ended with no answer")
                        .asRuntimeException();
            }
            return response;
        } catch (StatusException e) {
            throw e.getStatus().asRuntimeException();
        } catch (InterruptedException e) {
            throw Outage.interrupted(e);
        } finally {
            call.cancel("the client has left", null);
        }
    }

    /** Returns once the server has said where the watch starts, so no later alert is missed. */
    public Watch watch(WatchRequest request) {
        return Watch.start(channel, new Outage(channel, patience), request);
    }

    /**
     * Opens a feed, under a random producer's name if {@code open} has none.
     *
     * @param listener gets each response once and in order, on a thread of the feed's own. While it is busy, the
     *     server waits. If it throws, the feed fails with that exception. It must not call the feed.
     */
    public Feed feed(Open open, Consumer<FeedResponse> listener) {
        return Feed.start(channel, new Outage(channel, patience), open, listener);
    }

    /** Breaks off all calls, feeds and watches. */
    @Override
    public void close() {
        channel.shutdownNow();
    }

    private <T> T call(Function<ForecastingGrpc.ForecastingBlockingStub, T> call) {
        Outage outage = new Outage(channel, patience);
        while (true) {
            try {
                return call.apply(ForecastingGrpc.newBlockingStub(channel));
            } catch (StatusRuntimeException e) {
                outage.sleepAfter(e.getStatus());
            }
        }
    }

    /** By default: no TLS, no token, and a minute's patience. */
    public static final class Builder {
        private static final int LARGEST_RESPONSE = 256 << 20;
        private static final int KEEP_ALIVE_SECONDS = 30;

        private final Address address;
        private final TlsChannelCredentials.Builder certificates = TlsChannelCredentials.newBuilder();
        private boolean tls;
        private @Nullable String token;
        private boolean tokenInClear;
        private Duration patience = Duration.ofMinutes(1);

        private Builder(Address address) {
            this.address = address;
        }

        /** Uses TLS, and trusts the authorities that Java does. */
        public Builder tls() {
            tls = true;
            return this;
        }

        /** Uses TLS, and trusts just the certificates in this PEM file. */
        public Builder trust(Path authorities) throws IOException {
            certificates.trustManager(authorities.toFile());
            return tls();
        }

        /** Uses mutual TLS, with a PEM certificate chain and its unencrypted PKCS #8 key. */
        public Builder certificate(Path chain, Path key) throws IOException {
            certificates.keyManager(chain.toFile(), key.toFile());
            return tls();
        }

        /** A bearer token. Without TLS it goes only to localhost, 127.x.x.x or ::1. */
        public Builder token(String token) {
            if (!token.matches("[!-~]+")) {
                throw new IllegalArgumentException("a token is one word of visible ASCII characters");
            }
            this.token = token;
            return this;
        }

        /** Lets the token go to any address without TLS, for a network that is protected by other means. */
        public Builder allowTokenInClear() {
            tokenInClear = true;
            return this;
        }

        /** How long a call, feed or watch waits for a server that is away, each time: {@code --wait} of {@code cef send}. */
        public Builder patience(Duration patience) {
            this.patience = patience;
            return this;
        }

        /**
         * Nothing is sent until the first call.
         *
         * @throws IllegalStateException if the token would cross a network in clear
         * @throws IllegalArgumentException if a certificate or key cannot be used
         */
        public CefClient build() {
            if (token != null && !tls && !tokenInClear && !address.isLoopback()) {
                throw new IllegalStateException("the token would go to " + address.host() + " in clear");
            }
            ManagedChannelBuilder<?> builder = channel()
                    .disableRetry()
                    .keepAliveTime(KEEP_ALIVE_SECONDS, TimeUnit.SECONDS)
                    .maxInboundMessageSize(LARGEST_RESPONSE);
            if (token != null) {
                Metadata headers = new Metadata();
                headers.put(Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
                builder.intercept(MetadataUtils.newAttachHeadersInterceptor(headers));
            }
            return new CefClient(builder.build(), patience);
        }

        private ManagedChannelBuilder<?> channel() {
            ChannelCredentials credentials = tls ? certificates.build() : InsecureChannelCredentials.create();
            return NettyChannelBuilder.forAddress(address.host(), address.port(), credentials);
        }
    }
}
