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
import dev.cef.adapters.http.Documents;
import dev.cef.adapters.http.HttpAccess;
import dev.cef.adapters.http.WebServer;
import dev.cef.adapters.http.webhook.Webhook;
import dev.cef.adapters.http.webhook.WebhookFile;
import dev.cef.adapters.http.webhook.WebhookSender;
import dev.cef.application.Loader;
import dev.cef.domain.port.StateStore;
import dev.cef.runtime.DeploymentService;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.service.DurableService;
import dev.cef.server.web.FileDocuments;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Wires a server: which adapter stands behind each port. Closing it closes the parts, the last one made first. */
final class ServerModule extends AbstractModule implements AutoCloseable {
    private final ServeOptions options;
    private final Loader loader;
    private final List<Webhook> webhooks;
    private final Deque<Runnable> closers = new ArrayDeque<>();

    ServerModule(ServeOptions options, Loader loader) {
        this.options = options;
        this.loader = loader;
        webhooks = options.webhooks == null ? List.of() : WebhookFile.read(options.webhooks);
    }

    @Override
    protected void configure() {
        bind(Planner.class)
                .toInstance(new Planner(
                        loader,
                        new TextCells(),
                        webhooks.stream().map(Webhook::subscription).toList()));
        bind(Documents.class).toInstance(new FileDocuments(loader));
        bind(ServiceLimits.class).toInstance(options.limits.given);
    }

    @Provides
    @Singleton
    Access access() {
        Access.checkPort("--port", options.port);
        Access.checkPort("--metrics-port", Objects.requireNonNullElse(options.metricsPort, 0));
        Access.checkPort("--http-port", Objects.requireNonNullElse(options.httpPort, 0));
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

    @Provides
    @Singleton
    WebServer web(DeploymentService service, Documents documents, Access access, ServiceLimits limits) {
        int port = requireNonNull(options.httpPort);
        List<String> names = Stream.of(List.of(options.host), options.httpNames, access.certifiedNames())
                .flatMap(List::stream)
                .toList();
        try {
            WebServer server = new WebServer(
                    service,
                    documents,
                    new HttpAccess(
                            access.at(port), access.tlsContext(), access.asksForCertificates(), access.tokens(), names),
                    limits);
            closers.push(server::close);
            return server;
        } catch (IOException e) {
            throw access.cannotListen("--http-port", port, e);
        }
    }

    @Provides
    @Singleton
    WebhookSender sender(DeploymentService service, Documents documents) {
        WebhookSender sender = new WebhookSender(webhooks, service, documents);
        closers.push(sender::close);
        return sender;
    }
}
