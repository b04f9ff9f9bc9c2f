package dev.cef.server.serve;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.file.state.FolderStore;
import dev.cef.adapters.grpc.server.Access;
import dev.cef.adapters.grpc.server.GrpcServer;
import dev.cef.adapters.grpc.server.GrpcService;
import dev.cef.adapters.grpc.server.MetricsServer;
import dev.cef.cli.console.Console;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.service.DurableService;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.util.List;
import java.util.Objects;

/** Runs a server until it is told to stop. */
public final class Serving {
    private Serving() {}

    public static void run(ServeOptions options, FileLoader workbench, Console console) {
        StopSignal stop = new StopSignal(console);
        QuietLog log = new QuietLog(console);
        Throwable failure = null;
        try {
            serve(options, workbench, console, stop);
        } catch (RuntimeException | Error e) {
            failure = e;
            throw e;
        } finally {
            log.close();
            stop.finish(failure);
        }
    }

    private static void serve(ServeOptions options, FileLoader workbench, Console console, StopSignal stop) {
        Access.checkPort("--port", options.port);
        Access.checkPort("--metrics-port", Objects.requireNonNullElse(options.metricsPort, 0));
        ServerLimits limits = ServerLimits.of(options.limits);
        Access access = new Access(new Access.Settings(
                options.host, options.tlsCert, options.tlsKey, options.tlsClientCa, options.tokens, options.insecure));
        List<FileDeployment> files = FileDeployment.read(options, workbench);
        try (FolderStore store = FolderStore.in(options.state);
                MetricsServer metrics =
                        options.metricsPort == null ? null : new MetricsServer(access, options.metricsPort);
                DurableService service = new DurableService(
                        store,
                        new Planner(workbench.patterns(), workbench.models(), workbench.compiler(), new TextCells()),
                        limits.service(),
                        metrics == null ? new CompositeMeterRegistry() : metrics.meters())) {
            // Before listening, so that no client finds a deployment missing.
            files.forEach(file -> file.deploy(service, console));
            try (GrpcServer server = new GrpcServer(
                    new GrpcService(service), service::close, access, options.port, limits.messageBytes(), limits.streams())) {
                if (access.exposed()) {
                    console.warn(
                            "--insecure: other machines can reach this server without TLS or without authentication");
                }
                if (metrics != null) {
                    console.note("metrics on " + access.show(metrics.port()));
                }
                console.note("listening on " + access.show(server.port()));
                stop.await();
            }
        }
    }
}
