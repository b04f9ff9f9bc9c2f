package dev.cef.server.serve;

import static java.util.Objects.requireNonNull;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.state.FolderStore;
import dev.cef.adapters.grpc.server.Access;
import dev.cef.adapters.grpc.server.GrpcServer;
import dev.cef.adapters.grpc.server.GrpcService;
import dev.cef.adapters.grpc.server.MetricsServer;
import dev.cef.application.Loader;
import dev.cef.domain.port.StateStore;
import dev.cef.runtime.DeploymentService;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.service.DurableService;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;

/** Wires a server: which adapter stands behind each port. Closing it closes the parts, the last one made first. */
final class ServerModule extends AbstractModule implements AutoCloseable {
    private final ServeOptions options;
    private final Loader loader;
    private final Deque<Runnable> closers = new ArrayDeque<>();

    ServerModule(ServeOptions options, Loader loader) {
        this.options = options;
        this.loader = loader;
    }

    @Override
    protected void configure() {
        bind(Planner.class).toInstance(new Planner(loader, new TextCells()));
        bind(ServiceLimits.class).toInstance(options.limits.given);
    }

    @Provides
    @Singleton
    Access access() {
        Access.checkPort("--port", options.port);
        Access.checkPort("--metrics-port", Objects.requireNonNullElse(options.metricsPort, 0));
        return new Access(new Access.Settings(
                options.host, options.tlsCert, options.tlsKey, options.tlsClientCa, options.tokens, options.insecure));
    }

    @Provides
    @Singleton
    StateStore store() {
        FolderStore store = FolderStore.in(options.state);
        closers.push(store::close);
        return store;
    }

    @Provides
    @Singleton
    MetricsServer metrics(Access access) {
        MetricsServer metrics = new MetricsServer(access, requireNonNull(options.metricsPort));
        closers.push(metrics::close);
        return metrics;
    }

    @Provides
    MeterRegistry meters(com.google.inject.Provider<MetricsServer> metrics) {
        return options.metricsPort == null
                ? new CompositeMeterRegistry()
                : metrics.get().meters();
    }

    @Provides
    @Singleton
    DeploymentService service(StateStore store, Planner planner, ServiceLimits limits, MeterRegistry meters) {
        DeploymentService service = new DurableService(store, planner, limits, meters);
        closers.push(service::close);
        return service;
    }

    @Provides
    @Singleton
    GrpcServer grpc(DeploymentService service, Access access, ServiceLimits limits) {
        GrpcServer server = new GrpcServer(new GrpcService(service), service::close, access, options.port, limits);
        closers.push(server::close);
        return server;
    }

    @Override
    public void close() {
        closers.forEach(Runnable::run);
    }
}
