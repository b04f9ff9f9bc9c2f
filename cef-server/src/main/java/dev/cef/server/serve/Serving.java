package dev.cef.server.serve;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.ProvisionException;
import dev.cef.adapters.grpc.server.Access;
import dev.cef.adapters.grpc.server.GrpcServer;
import dev.cef.adapters.grpc.server.MetricsServer;
import dev.cef.adapters.http.WebServer;
import dev.cef.adapters.http.webhook.WebhookSender;
import dev.cef.cli.console.Console;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.runtime.DeploymentService;
import java.util.List;
import java.util.function.Consumer;

/** Runs a server until it is told to stop. */
public final class Serving {
    private Serving() {}

    /** Where a server listens. {@code page} is empty without {@code --http-port}. */
    public record Addresses(String grpc, String page) {}

    /** {@code whenReady} runs once the server listens. */
    public static void run(ServeOptions options, FileLoader loader, Console console, Consumer<Addresses> whenReady) {
        StopSignal stop = new StopSignal(console);
        QuietLog log = new QuietLog(console);
        Throwable failure = null;
        try {
            serve(options, loader, console, stop, whenReady);
        } catch (RuntimeException | Error e) {
            failure = e;
            throw e;
        } finally {
            log.close();
            stop.finish(failure);
        }
    }

    private static void serve(
            ServeOptions options, FileLoader loader, Console console, StopSignal stop, Consumer<Addresses> whenReady) {
        try (ServerModule module = new ServerModule(options, loader.loader())) {
            Injector parts = Guice.createInjector(module);
            // Faults in the flags and the files are found before the state folder is touched.

            Access access = parts.getInstance(Access.class);
            List<FileDeployment> files =
                    FileDeployment.read(options.deploy, options.namespace, options.deploying, loader);
            DeploymentService service = parts.getInstance(DeploymentService.class);
            // Before listening, so that no client finds a deployment missing.
            files.forEach(file -> file.deploy(service, console));
            parts.getInstance(WebhookSender.class);
            // The gRPC server comes last, so that it closes first: it drains the service, and HTTP then still answers.
            String page = options.httpPort == null
                    ? ""
                    : (options.tlsCert == null ? "http://" : "https://")
                            + access.show(parts.getInstance(WebServer.class).port()) + "/";
            int port = parts.getInstance(GrpcServer.class).port();
            if (access.exposed()) {
                console.warn("--insecure: other machines can reach this server without TLS or without authentication");
            }
            if (options.metricsPort != null) {
                console.note("metrics on "
                        + access.show(parts.getInstance(MetricsServer.class).port()));
            }
            if (!page.isEmpty()) {
                console.note("the page and HTTP are at " + page);
            }
            console.note("listening on " + access.show(port));
            whenReady.accept(new Addresses(access.show(port), page));
            stop.await();
        } catch (ProvisionException e) {
            throw e.getErrorMessages().iterator().next().getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
