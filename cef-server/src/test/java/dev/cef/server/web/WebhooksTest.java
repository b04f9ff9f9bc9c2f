package dev.cef.server.web;

import static dev.cef.server.web.Http.HOT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.cef.server.Cef;
import dev.cef.server.send.Served;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(180)
class WebhooksTest {
    private static final byte[] KEY = "0123456789abcdef0123456789abcdef".getBytes(UTF_8);
    private static final String SECRET = "whsec_" + Base64.getEncoder().encodeToString(KEY);

    @TempDir
    Path folder;

    private final AtomicInteger status = new AtomicInteger(302);
    private final List<String> faults = new CopyOnWriteArrayList<>();

    /** By path and then by id, in the order of their first arrival. */
    private final Map<String, Map<String, JsonNode>> received = new ConcurrentHashMap<>();

    @Test
    void aReceiverThatFailsForAWhileGetsEveryNoticeSignedThoughTheServerIsKilled() throws Exception {
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", this::receive);
        receiver.start();
        String entry =
                "  - {url: 'http://127.0.0.1:" + receiver.getAddress().getPort() + "/%s', secret: " + SECRET + "%s}\n";
        Path hooks = Cef.write(
                folder,
                "hooks.yaml",
                "version: 1\nwebhooks:\n" + entry.formatted("all-private", "")
                        + entry.formatted("few", ", throttle: 1m") + entry.formatted("none", ", namespace: other"));
        Path model = Http.train(folder, Http.PATTERN);
        Path events = Cef.write(folder, "e.csv", Http.events(0, 600, 2));
        List<JsonNode> expected =
                Cef.run("forecast", model, events, "--emit=changes").records();
        try (Served server = new Served(folder, "--http-port=0", "--deploy", model, "--webhooks", hooks)) {
            Http http = new Http(server);
            http.ok("POST", HOT + "/events", Files.readString(events));
            Http.await(
                    "the failure shows",
                    () -> http.get(HOT).get("warnings").toString().contains("redirects are not followed"));
            assertThat(http.get(HOT).at("/webhooks/0/backlog").asInt()).isGreaterThan(expected.size());
            assertThat(server.log()).contains("webhook 1 is not reached").doesNotContain(SECRET, "private");
            server.kill();
            status.set(204);
            server.start();
            Http.await(
                    "the backlogs are sent",
                    () -> http.get(HOT).findValuesAsText("backlog").equals(List.of("0", "0")));

            assertThat(faults).isEmpty();
            assertThat(received).containsOnlyKeys("/all-private", "/few");
            assertThat(data("/all-private").stream()
                            .filter(record -> !record.get("type").asText().equals("end"))
                            .toList())
                    .isEqualTo(expected);
            assertThat(data("/few").stream()
                            .filter(record -> !record.get("type").asText().equals("end"))
                            .toList())
                    .isEqualTo(Cef.run("forecast", model, events, "--emit=changes", "--throttle=1m")
                            .records())
                    .hasSizeLessThan(expected.size());
            Map<String, Long> types = received.get("/all-private").values().stream()
                    .collect(
                            Collectors.groupingBy(payload -> payload.get("type").asText(), Collectors.counting()));
            assertThat(types.get("alert.started") - types.get("alert.ended"))
                    .isEqualTo(http.get(HOT + "/keys").get("atRisk").asLong());
        } finally {
            receiver.stop(0);
        }
    }

    private List<JsonNode> data(String path) {
        return received.get(path).values().stream()
                .map(payload -> payload.get("data"))
                .toList();
    }

    private void receive(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            String id = exchange.getRequestHeaders().getFirst("webhook-id");
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(KEY, "HmacSHA256"));
            String signature = "v1,"
                    + Base64.getEncoder()
                            .encodeToString(mac.doFinal(
                                    (id + "." + exchange.getRequestHeaders().getFirst("webhook-timestamp") + "." + body)
                                            .getBytes(UTF_8)));
            if (!signature.equals(exchange.getRequestHeaders().getFirst("webhook-signature"))
                    || exchange.getRequestURI().getPath().equals("/moved")) {
                faults.add(exchange.getRequestURI() + " " + body);
            }
            int answer = status.get();
            if (answer == 204) {
                received.computeIfAbsent(
                                exchange.getRequestURI().getPath(),
                                path -> Collections.synchronizedMap(new LinkedHashMap<>()))
                        .put(id, Cef.JSON.readTree(body));
            }
            exchange.getResponseHeaders().set("Location", "/moved");
            exchange.sendResponseHeaders(answer, -1);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    @EnabledIfSystemProperty(
            named = "cef.requireAll",
            matches = "true",
            disabledReason = "needs Alertmanager; .ci/run has it")
    void aRealAlertmanagerSeesAnAlertStartAndEnd() throws Exception {
        String address;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            address = "127.0.0.1:" + free.getLocalPort();
        }
        Process manager = new ProcessBuilder(
                        "prometheus-alertmanager",
                        "--config.file="
                                + Cef.write(
                                        folder,
                                        "manager.yaml",
                                        "route: {receiver: nobody}\nreceivers: [{name: nobody}]\n"),
                        "--storage.path=" + folder.resolve("manager"),
                        "--web.listen-address=" + address,
                        "--cluster.listen-address=")
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("manager.log").toFile())
                .start();
        Path hooks = Cef.write(
                folder,
                "hooks.yaml",
                "version: 1\nwebhooks:\n  - url: http://" + address + "\n    format: alertmanager\n");
        try (Served server = new Served(
                folder, "--http-port=0", "--deploy", Http.train(folder, Http.PATTERN), "--webhooks", hooks)) {
            Http http = new Http(server);
            http.ok("POST", HOT + "/events", "id,t,x\nfalls,1,9\nleaves,1,9\nfalls,2,9\nleaves,2,9\n");
            Http.await("both fire", () -> firing(address).equals(Set.of("falls", "leaves")));
            http.ok("POST", HOT + "/events", "id,t,x\nfalls,3,0\n");
            Http.await(
                    "one has fallen below the threshold", () -> firing(address).equals(Set.of("leaves")));
            http.ok("POST", HOT + "/events", "id,t,x\nfalls,100,0\nother,100,0\n");
            Http.await("the other's episode has ended", () -> firing(address).isEmpty());
        } finally {
            manager.destroyForcibly().waitFor();
        }
    }

    private static Set<String> firing(String address) {
        try (InputStream in =
                URI.create("http://" + address + "/api/v2/alerts").toURL().openStream()) {
            return Set.copyOf(Cef.JSON.readTree(in).findValuesAsText("key"));
        } catch (IOException notYetUp) {
            return Set.of("?");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            "{url: 'ftp://hidden', secret: whsec_aGlkZGVu}" | :3: a webhook needs a url
            "{url: 'http://127.0.0.1/', secret: hidden}" | :3: a webhook needs a secret
            "{url: 'http://127.0.0.1/', secret: whsec_aGlkZGVu, throttle: hidden}" | :3: throttle is no duration
            "{url: 'http://127.0.0.1/', secrte: hidden}" | did you mean 'secret'
            "{url: 'hidden" | this is not YAML
            """)
    void aFaultyFileIsRefusedByItsLineAndNeverQuoted(String entry, String message) {
        Cef run = Cef.run(
                "serve",
                "--port=0",
                "--state",
                folder.resolve("state"),
                "--webhooks",
                Cef.write(folder, "hooks.yaml", "version: 1\nwebhooks:\n  - " + entry + "\n"));
        run.isRefusedWith(message);
        assertThat(run.err()).doesNotContain("hidden", "aGlkZGVu");
    }
}
