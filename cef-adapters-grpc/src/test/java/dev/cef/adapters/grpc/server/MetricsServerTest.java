package dev.cef.adapters.grpc.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetricsServerTest {
    private static final String ODD = "x\",namespace=\"sea\"}\r\n\\";

    @Test
    void aTokenSeesOnlyItsOwnNamespaces(@TempDir Path folder) throws Exception {
        Path tokens = Files.writeString(
                folder.resolve("t"), "cef-tokens 1\nsea read sea-0123456789abcdef\n* read all-0123456789abcdef");
        try (MetricsServer server = filled(tokens)) {
            assertThat(get(server, "/metrics", "").statusCode()).isEqualTo(401);
            assertThat(get(server, "/metrics", "bad-0123456789abcdef").statusCode())
                    .isEqualTo(401);
            assertThat(get(server, "/metrics", "sea-0123456789abcdef").body())
                    .contains(
                            "cef_events_total{deployment=\"ships\",namespace=\"sea\"} 3.0\n", "jvm_memory_used_bytes{")
                    .doesNotContain("bank", "cards", "untagged");
            assertThat(get(server, "/metrics", "all-0123456789abcdef").body())
                    .contains("ships", "bank", "cards", "untagged");
        }
    }

    @Test
    void withoutTokensAllIsShownAndNamesStayOnTheirLine() throws Exception {
        try (MetricsServer server = filled(null)) {
            assertThat(get(server, "/metrics", "").body())
                    .contains("ships", "cards")
                    .doesNotContain("\n\\");
            assertThat(get(server, "/", "").statusCode()).isEqualTo(404);
        }
    }

    private static MetricsServer filled(@Nullable Path tokens) {
        MetricsServer server = new MetricsServer(Loopback.access(tokens), 0);
        server.meters()
                .counter("cef.events", "namespace", "sea", "deployment", "ships")
                .increment(3);
        server.meters()
                .counter("cef.events", "namespace", "bank", "deployment", ODD + "cards")
                .increment();
        server.meters().counter("cef.other", "deployment", "untagged").increment();
        return server;
    }

    private static HttpResponse<String> get(MetricsServer server, String path, String token) throws Exception {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + path));
        if (!token.isEmpty()) {
            request.header("Authorization", "Bearer " + token);
        }
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .send(request.build(), HttpResponse.BodyHandlers.ofString());
    }
}
