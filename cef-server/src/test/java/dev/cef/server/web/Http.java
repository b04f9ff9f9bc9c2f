package dev.cef.server.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cef.server.Cef;
import dev.cef.server.send.Served;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The JDK's client, on one server. */
public record Http(Served server) {
    public static final String HOT = "/v1/namespaces/default/deployments/hot";
    public static final String PATTERN =
            "version: 2\nname: hot\nkey: id\ntime: t\ngap: 20s\ndefine: {high: x > 5}\npattern: high{3}\nmeasures: {peak: last(high.x)}\nforecast: {within: 2, threshold: 0.3}\n";
    static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    /** One event a second, from {@code first} on. A key that is high tends to stay so. */
    public static String events(int first, int count, long seed) {
        Random random = new Random(seed);
        boolean[] high = new boolean[7];
        StringBuilder text = new StringBuilder("id,t,x\n");
        for (int second = first; second < first + count; second++) {
            int key = random.nextInt(high.length);
            high[key] ^= random.nextInt(4) == 0;
            text.append("k" + key + "," + (1_700_000_000 + second) + "," + (random.nextInt(4) + (high[key] ? 6 : 0))
                    + "\n");
        }
        return text.toString();
    }

    public static Path train(Path folder, String pattern, Object... flags) {
        Path model = folder.resolve(UUID.randomUUID() + ".model");
        Cef.run(Stream.concat(
                                Stream.of(
                                        "train",
                                        Cef.write(folder, "hot.yaml", pattern),
                                        Cef.write(folder, "history.csv", events(0, 3000, 1)),
                                        "-o",
                                        model),
                                Stream.of(flags))
                        .toArray())
                .succeeds();
        return model;
    }

    /** Waits for something that comes by itself, such as a delivery. */
    public static void await(String what, Callable<Boolean> condition) throws Exception {
        for (int tries = 0; tries < 1200 && !condition.call(); tries++) {
            Thread.sleep(50);
        }
        assertThat(condition.call()).as(what).isTrue();
    }

    public HttpResponse<String> send(String method, String path, String body, String... headers) throws Exception {
        return CLIENT.send(request(method, path, body, headers), HttpResponse.BodyHandlers.ofString());
    }

    public String ok(String method, String path, String body, String... headers) throws Exception {
        HttpResponse<String> answer = send(method, path, body, headers);
        assertThat(answer.statusCode()).as(answer.body()).isEqualTo(200);
        return answer.body();
    }

    public JsonNode get(String path, String... headers) throws Exception {
        return Cef.JSON.readTree(ok("GET", path, "", headers));
    }

    HttpRequest request(String method, String path, String body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.http() + path))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        return (headers.length == 0 ? request : request.headers(headers)).build();
    }
}
