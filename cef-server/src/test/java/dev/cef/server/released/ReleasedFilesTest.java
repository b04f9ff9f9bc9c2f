package dev.cef.server.released;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cef.server.Cef;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Result;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a release wrote is still read, and gives the records that it gave then. */
@Timeout(120)
class ReleasedFilesTest {
    private static final double ROUNDING = 1e-9;

    @TempDir
    Path scratch = Path.of("");

    @ParameterizedTest
    @ValueSource(strings = {"tree", "hmm", "adapting", "language"})
    void modelsAndPatternsGiveTheSameRecords(String name) throws IOException {
        List<JsonNode> now = parse(Released.lastRecords(Released.FOLDER, name, scratch));
        List<JsonNode> then = stored(name);
        assertThat(now).hasSameSizeAs(then);
        for (int i = 0; i < then.size(); i++) {
            assertHolds(now.get(i), then.get(i), name + ".jsonl:" + (i + 1));
        }
    }

    @Test
    void aStateFolderGoesOnWhereItStopped() throws IOException {
        Path state = scratch.resolve("state");
        Released.copy(Released.FOLDER.resolve("state"), state);
        try (Released.Service service = new Released.Service(state)) {
            assertThat(service.calls()
                            .describe(DescribeRequest.newBuilder()
                                    .setName("adapting")
                                    .build())
                            .getAdaptation()
                            .getTakeovers())
                    .isPositive();
            for (String name : Released.DEPLOYED) {
                // The producer missed five responses, and sends those events again.
                int received = Released.LOGGED - 5;
                List<FeedResponse> responses = service.feed(name, received, received, Released.LIVE.size());
                assertThat(responses.get(0).getOpened().getTaken()).isEqualTo(Released.LOGGED);
                List<Result> results = responses.stream()
                        .flatMap(response -> response.getResultsList().stream())
                        .toList();
                assertThat(results).filteredOn(Result::hasForecast).hasSize(Released.LIVE.size() - received);
                List<JsonNode> then = stored(name);
                for (int back = 1; back <= Math.min(results.size(), then.size()); back++) {
                    assertSame(results.get(results.size() - back), then.get(then.size() - back));
                }
            }
        }
    }

    private static void assertSame(Result result, JsonNode record) {
        assertThat(List.of(
                        result.hasMatch() ? "match" : "forecast",
                        result.getKey(),
                        Instant.EPOCH.plusNanos(result.getTime()).toString(),
                        "" + result.getIndex()))
                .isEqualTo(Stream.of("type", "key", "time", "index")
                        .map(member -> record.get(member).asText())
                        .toList());
        assertThat(result.getForecast().getProbability())
                .as("%s", record)
                .isCloseTo(record.path("probability").asDouble(), within(ROUNDING));
    }

    /** A record may gain members. */
    static void assertHolds(JsonNode now, JsonNode then, String place) {
        if (then.isObject()) {
            then.fieldNames().forEachRemaining(name -> assertHolds(now.path(name), then.get(name), place + " " + name));
        } else if (then.isDouble() && now.isNumber()) {
            assertThat(now.asDouble()).as(place).isCloseTo(then.asDouble(), within(ROUNDING));
        } else {
            assertThat(now.toString()).as(place).isEqualTo(then.toString());
        }
    }

    private static List<JsonNode> stored(String name) throws IOException {
        return parse(Files.readAllLines(Released.FOLDER.resolve(name + ".jsonl")));
    }

    private static List<JsonNode> parse(List<String> lines) {
        return new Cef(0, String.join("\n", lines), "").records();
    }
}
