package dev.cef.server.web;

import static dev.cef.server.web.Http.HOT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cef.server.Cef;
import dev.cef.server.send.Served;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class HttpTest {
    private static final String ADMIN = "admin-admin-admin-admin";
    private static final String READER = "reader-reader-reader";
    private static final String OTHER = "other-other-other-other";

    @TempDir
    Path folder;

    @Test
    void curlGetsTheRecordsOfForecastAndAResendAfterAKillCountsOnce() throws Exception {
        Path model = Http.train(folder, Http.PATTERN);
        List<String> lines = new ArrayList<>(Http.events(0, 5000, 2).lines().toList());
        Collections.shuffle(lines.subList(1, lines.size()), new Random(1));
        Path events = Files.write(folder.resolve("e.csv"), lines);
        String expected =
                Cef.run("forecast", model, events, "--with=x").succeeds().out();
        try (Served server = new Served(folder, "--http-port=0")) {
            Http http = new Http(server);
            assertThat(curl("-X", "PUT", "--data-binary", "@" + model, server.http() + HOT))
                    .contains("\"change\":\"created\"");
            String[] post = {"--data-binary", "@" + events, server.http() + HOT + "/events?producer=p&sequence=1&with=x"
            };
            assertThat(curl(post).equals(expected)).isTrue();
            server.kill();
            server.start();
            assertThat(curl(post).equals(expected)).isTrue();
            assertThat(http.get(HOT).at("/counts/events").asInt()).isEqualTo(5000);

            HttpResponse<String> next = http.send(
                    "POST",
                    HOT + "/events?producer=p&emit=changes",
                    "[{\"id\":\"é\",\"t\":1700005001,\"x\":9}, {\"id\":\"k1\",\"t\":1,\"x\":9}, {\"id\":\"é\",\"t\":\"\\r\\nX: é\"}]");
            assertThat(next.headers().map())
                    .containsEntry("cef-set-aside", List.of("2"))
                    .containsEntry("cef-next-sequence", List.of("5003"))
                    .doesNotContainKey("x");
            assertThat(next.headers().allValues("Cef-Warning").toString())
                    .contains("no readable time", "%C3%A9", "before its key's latest");
            assertThat(http.get(HOT + "/keys/%C3%A9").get("index").asInt()).isEqualTo(1);

            assertThat(http.send("POST", HOT + "/events", "id,t,y\na,1,1\n").body())
                    .contains("unknown field 'x'", "add its name to the header");
            assertThat(http.ok("POST", HOT + "/events", "id,t,y,x\nother-table,1700005001,1\n"))
                    .contains("other-table");
            assertThat(http.send("POST", HOT + "/events?emitt=all", "").body()).contains("did you mean 'emit'");
            assertThat(http.send("PUT", HOT + "x", Http.PATTERN).body()).contains("is named 'hot'");
            assertThat(http.ok("GET", HOT + "/revisions/1/model", "")).isEqualTo(Files.readString(model));
            aWrongClockEndsNoOtherEpisode(http);
            alertsResume(http, expected);
        }
    }

    private static void aWrongClockEndsNoOtherEpisode(Http http) throws Exception {
        http.ok(
                "POST",
                HOT + "/events",
                "id,t,x\na,1700005002,9\nb,1700005003,9\nwrong,1700012000,9\nwrong,1700012001,9\n");
        http.ok("POST", HOT + "/events", "{\"id\":\"b\",\"t\":1700005004,\"x\":9}");
        assertThat(http.ok("POST", HOT + "/events", "{\"id\":\"b\",\"t\":1700005005,\"x\":9}"))
                .contains("\"match\"");
    }

    private static void alertsResume(Http http, String records) throws Exception {
        List<String> all = stream(http, "0", 6);
        assertThat(all.get(1))
                .isEqualTo("data: "
                        + records.lines()
                                .filter(line -> line.contains("\"positive\":true"))
                                .findFirst()
                                .orElseThrow()
                                .replaceFirst(",\"fields\".*", "}"));
        assertThat(stream(http, all.get(4).substring("id: ".length()), 3)).isEqualTo(all.subList(6, 12));
    }

    /** The id and the data of each of the first events. */
    private static List<String> stream(Http http, String after, int events) throws Exception {
        try (Stream<String> lines = Http.CLIENT
                .send(
                        http.request("GET", HOT + "/alerts", "", "Last-Event-ID", after),
                        HttpResponse.BodyHandlers.ofLines())
                .body()) {
            return lines.filter(line -> !line.isEmpty())
                    .skip(1)
                    .limit(2L * events)
                    .toList();
        }
    }

    @Test
    void everyRouteOfTheOpenApiFileExistsAndIsGuarded() throws Exception {
        Path tokens = Cef.write(
                folder,
                "tokens",
                "cef-tokens 1\ndefault admin " + ADMIN + "\ndefault read " + READER + "\nother admin " + OTHER + "\n");
        try (Served server = new Served(
                folder, "--http-port=0", "--tokens", tokens, "--max-message-bytes=2000", "--http-name=cef.test")) {
            Http http = new Http(server);
            JsonNode paths = http.get("/v1/openapi.json").get("paths");
            assertThat(paths.size()).isGreaterThan(15);
            for (Map.Entry<String, JsonNode> path : paths.properties()) {
                String address = path.getKey().replace("{namespace}", "default").replaceAll("\\{\\w+}", "1");
                for (String method : List.of("GET", "PUT", "POST", "DELETE")) {
                    JsonNode operation = path.getValue().get(method.toLowerCase(Locale.ROOT));
                    if (operation == null) {
                        assertThat(http.send(method, address, "", bearer(ADMIN)).statusCode())
                                .isEqualTo(405);
                    } else {
                        checkGuards(
                                http,
                                method,
                                address,
                                operation.at("/security/0/token/0").asText());
                    }
                }
            }
            assertThat(http.get("/v1/namespaces", bearer(OTHER)).toString())
                    .isEqualTo("{\"namespaces\":[{\"name\":\"other\",\"right\":\"admin\"}]}");
            assertThat(
                            raw(
                                    server,
                                    "GET / HTTP/1.1\r\nHost: cef.test:80\r\n\r\nGET /v1/namespaces HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"))
                    .containsSubsequence("200 OK", "script-src 'self'", "401");
            assertThat(raw(
                            server,
                            "PUT " + HOT + " HTTP/1.1\r\nHost: localhost\r\nAuthorization: Bearer " + ADMIN
                                    + "\r\nTransfer-Encoding: chunked\r\n\r\n"
                                    + ("400\r\n" + "x".repeat(1024) + "\r\n").repeat(2)))
                    .contains("413", "--max-message-bytes");
            assertThat(server.log()).contains("ended as 401").doesNotContain(ADMIN, OTHER, READER);
        }
    }

    private static void checkGuards(Http http, String method, String address, String right) throws Exception {
        String route = method + " " + address;
        assertThat(http.send(method, address, "", bearer(ADMIN)).body())
                .as(route)
                .doesNotContain("no such route", "lacks the right");
        assertThat(http.send(method, address, "", "Authorization", "Bearer " + ADMIN, "Origin", "http://foreign.test")
                        .statusCode())
                .as(route)
                .isEqualTo(403);
        assertThat(curl(
                        "-X",
                        method,
                        "-H",
                        "Host: foreign.test",
                        "-H",
                        "Authorization: Bearer " + ADMIN,
                        http.server().http() + address))
                .as(route)
                .contains("not this server's host name");
        assertThat(http.send(method, address, "x".repeat(2001), bearer(ADMIN)).statusCode())
                .as(route)
                .isEqualTo(413);
        assertThat(right.isEmpty()).as(route).isEqualTo(address.endsWith("openapi.json"));
        if (!right.isEmpty()) {
            assertThat(http.send(method, address, "").statusCode()).as(route).isEqualTo(401);
            assertThat(http.send(method, address, "", bearer("wrong-wrong-wrong-wrong"))
                            .statusCode())
                    .as(route)
                    .isEqualTo(401);
            assertThat(http.send(method, address, "", bearer(OTHER)).statusCode())
                    .as(route)
                    .isEqualTo(address.contains("default") ? 403 : 200);
            assertThat(http.send(method, address, "", bearer(READER)).statusCode() == 403)
                    .as(route)
                    .isEqualTo(!method.equals("GET"));
        }
    }

    @Test
    void itHasTheTlsOfGrpc() throws Exception {
        Path key = folder.resolve("key.pem");
        Path certificate = folder.resolve("cert.pem");
        run(List.of(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                "rsa:2048",
                "-nodes",
                "-subj",
                "/CN=cef",
                "-addext",
                "subjectAltName=DNS:cef.test",
                "-keyout",
                key.toString(),
                "-out",
                certificate.toString()));
        try (Served server = new Served(
                folder, "--http-port=0", "--tls-cert", certificate, "--tls-key", key, "--tls-client-ca", certificate)) {
            String port = server.http().replaceAll(".*:", "");
            List<String> call = List.of(
                    "--cacert",
                    certificate.toString(),
                    "--resolve",
                    "cef.test:" + port + ":127.0.0.1",
                    "https://cef.test:" + port + "/v1/namespaces");
            assertThat(curl(call.toArray(String[]::new))).doesNotContain("namespaces");
            assertThat(curl(Stream.concat(
                                    Stream.of("--cert", certificate.toString(), "--key", key.toString()), call.stream())
                            .toArray(String[]::new)))
                    .contains("\"default\"");
        }
    }

    private static String[] bearer(String token) {
        return new String[] {"Authorization", "Bearer " + token};
    }

    private static String raw(Served server, String requests) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", URI.create(server.http()).getPort())) {
            socket.getOutputStream().write(requests.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static String curl(String... arguments) throws IOException {
        return run(Stream.concat(Stream.of("curl", "-s", "--noproxy", "*"), Stream.of(arguments))
                .toList());
    }

    private static String run(List<String> command) throws IOException {
        Cef.needsProgram(command.get(0));
        return new String(
                new ProcessBuilder(command)
                        .redirectError(ProcessBuilder.Redirect.DISCARD)
                        .start()
                        .getInputStream()
                        .readAllBytes(),
                UTF_8);
    }
}
