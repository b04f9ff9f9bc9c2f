package dev.cef.adapters.grpc.server;

import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.access.BearerTokens;
import io.grpc.BindableService;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;
import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** Serves a service whose calls never block, with health and reflection, behind the guard and the limits. */
public final class GrpcServer implements AutoCloseable {
    static final int SPARE_CALLS = 1024;

    /** Fixed, as it bounds what a stream holds that the service has not asked for. */
    private static final int WINDOW_BYTES = 1 << 20;

    /** For clients to read their last responses. */
    private static final int GRACE_SECONDS = 3;

    private final HealthStatusManager health = new HealthStatusManager();
    private final Server server;
    private final Runnable drain;

    /** Listens at once. {@code drain} makes the service answer what it has taken, and end its streams. */
    public GrpcServer(BindableService service, Runnable drain, Access access, int port, ServiceLimits limits) {
        int streams = (int) limits.get(ServiceLimit.STREAMS);
        this.drain = drain;
        Tls tls = access.tls();
        BearerTokens tokens = access.tokens();
        ServerServiceDefinition definition = service.bindService();
        health.setStatus(definition.getServiceDescriptor().getName(), ServingStatus.SERVING);
        NettyServerBuilder builder = NettyServerBuilder.forAddress(
                        access.at(port), tls == null ? InsecureServerCredentials.create() : tls.credentials())
                .directExecutor()
                .addService(definition)
                .addService(health.getHealthService())
                .addService(ProtoReflectionServiceV1.newInstance())
                .addService(olderReflection())
                .maxInboundMessageSize((int) limits.get(ServiceLimit.MESSAGE_BYTES))
                .flowControlWindow(WINDOW_BYTES)
                // Clients queue silently at this one, so it lies beyond the limit that answers with a status.
                .maxConcurrentCallsPerConnection((int) Math.min(Integer.MAX_VALUE, 2L * streams + SPARE_CALLS))
                .keepAliveTime(60, TimeUnit.SECONDS)
                .keepAliveTimeout(20, TimeUnit.SECONDS)
                .permitKeepAliveTime(5, TimeUnit.SECONDS)
                .permitKeepAliveWithoutCalls(true)
                .maxConnectionIdle(10, TimeUnit.MINUTES)
                .intercept(new CallLimit(streams));
        if (tokens != null) {
            // The last one added runs first: a stranger takes up no place.
            builder.intercept(new TokenInterceptor(tokens));
        }
        builder.intercept(new RefusalLog());
        try {
            server = builder.build().start();
        } catch (IOException e) {
            throw access.cannotListen("--port", port, e);
        }
    }

    public int port() {
        return server.getPort();
    }

    /** Takes no more calls, drains, and then cuts off whoever does not read. */
    @Override
    public void close() {
        health.enterTerminalState();
        server.shutdown();
        try {
            drain.run();
            server.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
            server.shutdownNow().awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            server.shutdownNow();
        }
    }

    /** Many tools still ask by v1alpha. */
    @SuppressWarnings("deprecation")
    private static BindableService olderReflection() {
        return ProtoReflectionService.newInstance();
    }
}
