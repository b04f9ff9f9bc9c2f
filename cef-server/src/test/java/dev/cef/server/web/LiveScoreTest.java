package dev.cef.server.web;

import static dev.cef.server.web.Http.HOT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cef.server.Cef;
import dev.cef.server.send.Served;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The live score, and the commands around it. */
@Timeout(120)
class LiveScoreTest {
    @TempDir
    Path folder;

    @Test
    void itAgreesWithEvaluateInEventsAndInTimeOverAKillAndAStop() throws Exception {
        Map<String, Path> models = Map.of(
                "events", Http.train(folder, Http.PATTERN, "--model=tree"),
                "time", Http.train(folder, Http.PATTERN, "--model=tree", "--within=15s"),
                "end", Http.train(folder, Http.PATTERN.replace("high{3}", "high $"), "--model=boosted", "--within=3"),
                "silent",
                        Http.train(
                                folder,
                                Http.PATTERN.replace("high{3}", "high $"),
                                "--model=boosted",
                                "--within=15s",
                                "--every=5s"));
        List<String> lines = Http.events(0, 3000, 2).lines().toList();
        Path all = Files.write(folder.resolve("e.csv"), lines);
        try (Served server = new Served(folder, "--http-port=0", "--metrics-port=0")) {
            Http http = new Http(server);
            for (int third = 0; third < 3; third++) {
                for (Map.Entry<String, Path> model : models.entrySet()) {
                    String path = HOT.replace("default", model.getKey());
                    http.ok("PUT", path, Files.readString(model.getValue()));
                    http.ok(
                            "POST",
                            path + "/events?emit=changes",
                            "id,t,x\n" + String.join("\n", lines.subList(1 + 1000 * third, 1001 + 1000 * third)));
                }
                if (third < 2) {
                    List.<Runnable>of(server::stop, server::kill).get(third).run();
                    server.start();
                }
            }
            for (Map.Entry<String, Path> model : models.entrySet()) {
                JsonNode live = http.get(HOT.replace("default", model.getKey()) + "/score");
                Path report = folder.resolve("report.html");
                JsonNode offline = Cef.run("evaluate", model.getValue(), all, "--report", report)
                        .records()
                        .get(0);
                // Only the report has the lead time.
                String lead = Files.readString(report)
                        .replaceAll("(?s).*\\{\"threshold\":0\\.3,\"announced\"[^}]*\"leadSeconds\":([^,]+),.*", "$1");
                assertThat(live.get("leadSeconds").asDouble())
                        .as(model.getKey())
                        .isCloseTo(Double.parseDouble(lead), withinPercentage(0.1));
                for (String measure : List.of("brier", "ece", "precision", "recall")) {
                    assertThat(live.get(measure).asDouble(-1))
                            .as(model.getKey() + " " + measure + " in " + offline)
                            .isCloseTo(offline.get(measure).asDouble(-2), within(1e-6));
                }
            }
            try (InputStream metrics = URI.create(
                            "http://" + server.log().replaceAll("(?s).*metrics on (\\S+).*", "$1") + "/metrics")
                    .toURL()
                    .openStream()) {
                assertThat(new String(metrics.readAllBytes(), UTF_8))
                        .containsPattern("cef_score_brier\\{deployment=\"hot\",namespace=\"time\"} 0\\.\\d+");
            }
        }
    }

    @Test
    void theCommandsMakeEachCall() throws Exception {
        Path model = Http.train(folder, Http.PATTERN, "--model=tree");
        try (Served server = new Served(folder)) {
            Function<String, Cef> cef =
                    line -> Cef.run(Stream.concat(Stream.of(line.split(" ")), Stream.of("--to", server.address()))
                            .toArray());
            assertThat(cef.apply("list --format=table").succeeds().out()).contains("cef deploy");
            assertThat(cef.apply("deploy " + model)
                            .records()
                            .get(0)
                            .get("change")
                            .asText())
                    .isEqualTo("created");
            cef.apply("promote hot").isRefusedWith("has no candidate");
            cef.apply("deploy --candidate " + Http.train(folder, Http.PATTERN, "--model=boosted"))
                    .succeeds();
            cef.apply("send hot "
                            + Cef.write(folder, "e.csv", Http.events(0, 2000, 2) + "a\u001b,1700002000,9\n".repeat(9)))
                    .succeeds();
            assertThat(cef.apply("top hot --format=table").out()).contains("a\\u001b", "ALERT");
            assertThat(cef.apply("top hot -n 2").records()).hasSize(2);
            assertThat(cef.apply("acknowledge hot a\u001b --format=table").out())
                    .contains("acknowledged", "next high");
            assertThat(cef.apply("peek hot a\u001b").records().get(0).get("latest"))
                    .hasSize(9);
            assertThat(cef.apply("watch hot --after=0 --emit=changes --count=5").records())
                    .hasSize(5);
            assertThat(cef.apply("score hot --format=table").out()).contains("as promised", "the candidate is");
            cef.apply("promote hot").succeeds();
            cef.apply("threshold hot 0.9").succeeds();
            cef.apply("rollback hot 1").succeeds();
            assertThat(cef.apply("revisions hot --format=table").out())
                    .containsSubsequence("4 (as 1)", "tree", "0.9", "boosted");
            cef.apply("revisions hot -o " + folder.resolve("back")).succeeds();
            assertThat(folder.resolve("back")).hasSameBinaryContentAs(model);
            assertThat(cef.apply("set-time hot 2023-11-14T22:14:00Z")
                            .records()
                            .get(0)
                            .get("streamTime")
                            .asText())
                    .isEqualTo("2023-11-14T22:14:00Z");
            cef.apply("remove hot").succeeds();
            cef.apply("top hot").isRefusedWith("no deployment 'hot'");
        }
    }

    @Test
    void aThrottleLetsThroughOneMatchAndOneAlertOfAKeyInItsTime() {
        Path model = Http.train(folder, Http.PATTERN);
        Path events = Cef.write(folder, "e.csv", Http.events(0, 2000, 2));
        Map<String, Instant> free = new HashMap<>();
        List<JsonNode> expected = new ArrayList<>();
        for (JsonNode record :
                Cef.run("forecast", model, events, "--emit=alerts").records()) {
            String kind = record.get("type") + " " + record.get("key");
            Instant time = Instant.parse(record.get("time").asText());
            if (!time.isBefore(free.getOrDefault(kind, Instant.MIN))) {
                free.put(kind, time.plusSeconds(60));
                expected.add(record);
            }
        }
        assertThat(Cef.run("forecast", model, events, "--emit=alerts", "--throttle=1m")
                        .records())
                .isEqualTo(expected);
        Cef.run("detect", Cef.write(folder, "p.yaml", "define: {a: x > 1}\npattern: a\n"), events, "--throttle=1m")
                .isRefusedWith("--throttle", "has none");
    }
}
