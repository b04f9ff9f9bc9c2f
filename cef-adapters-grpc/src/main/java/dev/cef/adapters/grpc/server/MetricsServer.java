package dev.cef.adapters.grpc.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsParameters;
import com.sun.net.httpserver.HttpsServer;
import dev.cef.runtime.access.BearerTokens;
import dev.cef.runtime.access.Grants;
import dev.cef.runtime.access.Right;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/** Prometheus text at {@code /metrics}, with the service's address, TLS and tokens. A token sees just its namespaces. */
public final class MetricsServer implements AutoCloseable {
    private static final int THREADS = 16;
    private static final Pattern LABEL = Pattern.compile("\\G[{,](\\w+)=\"([^\"\\\\]*+(?:\\\\.[^\"\\\\]*+)*+)\"");

    private final PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);
    private final @Nullable BearerTokens tokens;
    private final HttpServer server;

    /** Listens at once. */
    public MetricsServer(Access access, int port) {
        tokens = access.tokens();
        // In seconds. Without them, a client that stalls would hold a thread for ever.
        System.getProperties().putIfAbsent("sun.net.httpserver.maxReqTime", "10");
        System.getProperties().putIfAbsent("sun.net.httpserver.maxRspTime", "30");
        Tls tls = access.tls();
        try {
            server = tls == null ? HttpServer.create(access.at(port), 0) : secure(access.at(port), tls);
        } catch (IOException e) {
            throw access.cannotListen("--metrics-port", port, e);
        }
        new JvmMemoryMetrics().bindTo(meters);
        new UptimeMetrics().bindTo(meters);
        server.createContext("/", this::answer);
        server.setExecutor(threads);
        server.start();
    }

    /** A meter that tells of a namespace must have the tag {@code namespace}. */
    public MeterRegistry meters() {
        return meters;
    }

    public int port() {
        return server.getAddress().getPort();
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
        meters.close();
    }

    private void answer(HttpExchange exchange) throws IOException {
        try (exchange) {
            Grants grants = tokens == null
                    ? null
                    : tokens.grants(exchange.getRequestHeaders().getFirst("Authorization"));
            if (tokens != null && grants == null) {
                exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer");
                send(exchange, 401, "send one of this server's tokens as the header 'Authorization: Bearer TOKEN'\n");
            } else if (!"/metrics".equals(exchange.getRequestURI().getPath())) {
                send(exchange, 404, "the metrics are at /metrics\n");
            } else if (!Set.of("GET", "HEAD").contains(exchange.getRequestMethod())) {
                exchange.getResponseHeaders().set("Allow", "GET, HEAD");
                send(exchange, 405, "use GET\n");
            } else {
                send(exchange, 200, grants == null ? meters.scrape() : visible(meters.scrape(), grants));
            }
        }
    }

    /** Only a line feed ends a line: the format escapes that one in labels, and no other. */
    private static String visible(String text, Grants grants) {
        return Stream.of(text.split("\n"))
                .filter(line -> line.startsWith("#") || visibleSample(line, grants))
                .collect(Collectors.joining("\n", "", "\n"));
    }

    private static boolean visibleSample(String line, Grants grants) {
        Matcher label = LABEL.matcher(line.substring(Math.max(0, line.indexOf('{'))));
        while (label.find()) {
            if (label.group(1).equals("namespace")) {
                return grants.allow(Right.READ, label.group(2).translateEscapes());
            }
        }
        return line.startsWith("jvm_") || line.startsWith("process_") || grants.allow(Right.READ, Grants.EVERYWHERE);
    }

    private static void send(HttpExchange exchange, int status, String text) throws IOException {
        byte[] body = text.getBytes(UTF_8);
        boolean head = exchange.getRequestMethod().equals("HEAD");
        exchange.getResponseHeaders().set("Content-Type", "text/plain; version=0.0.4; charset=utf-8");
        exchange.getResponseHeaders().set("X-Content-Type-Options", "nosniff");
        exchange.sendResponseHeaders(status, head ? -1 : body.length);
        if (!head) {
            exchange.getResponseBody().write(body);
        }
    }

    private static HttpServer secure(InetSocketAddress address, Tls tls) throws IOException {
        HttpsServer server = HttpsServer.create(address, 0);
        server.setHttpsConfigurator(new HttpsConfigurator(tls.context()) {
            @Override
            public void configure(HttpsParameters connection) {
                SSLParameters parameters = getSSLContext().getDefaultSSLParameters();
                parameters.setNeedClientAuth(tls.mutual());
                connection.setSSLParameters(parameters);
            }
        });
        return server;
    }
}
