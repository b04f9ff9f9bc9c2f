package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code within} as a duration. In the generated events an a comes 30 s after a b, and a b 90 s after an a. */
class TimeForecastsTest {
    private static final String PATTERN = "define:\n  b: s = 'b'\npattern: b\n";

    @TempDir
    static Path folder;

    private static Path pattern;
    private static Path events;
    private static Path model;

    @BeforeAll
    static void trainWithoutADuration() {
        pattern = Cef.write(folder, "b.yaml", "time: t\n" + PATTERN);
        events = Cef.write(
                folder,
                "b.csv",
                IntStream.range(0, 400)
                        .mapToObj(i -> (1_700_000_000 + 120 * i) + ",a\n" + (1_700_000_090 + 120 * i) + ",b\n")
                        .collect(Collectors.joining("", "t,s\n", "")));
        model = folder.resolve("b.model");
        Cef.run("train", pattern, events, "--order=1", "-o", model).succeeds();
    }

    @Test
    void everyFormatGivesTimes() {
        JsonNode first = Cef.run("forecast", model, events, "--within=100s", "--distribution")
                .records()
                .get(0);
        assertThat(first.get("probability").asDouble()).isGreaterThan(0.99);
        assertThat(first.toString())
                .contains(
                        "\"withinSeconds\":100,",
                        "\"likeliestSeconds\":90,",
                        "\"intervalSeconds\":{\"start\":90,\"end\":90,",
                        "\"cellSeconds\":10,")
                .doesNotContain("\"within\"", "\"likeliest\"", "\"interval\"");
        assertThat(first.get("distribution")).hasSize(51);
        assertThat(first.at("/distribution/9").asDouble()).isGreaterThan(0.99);

        assertThat(Cef.run("forecast", model, events, "--within=100s", "--format=csv")
                        .out())
                .contains(",withinSeconds,positive,likeliestSeconds,intervalSeconds.start,", ",100,true,90,90,90,");
        assertThat(Cef.run("forecast", model, events, "--within=1m", "--format=table")
                        .out())
                .containsPattern("1m +90s +90s-90s");
        assertThat(Cef.run("explain", model, "--within=100s").out()).contains("A match within 100s");
    }

    @Test
    void evaluateJudgesByTheClockAndLeavesOutTheLastWindow() {
        JsonNode score = Cef.run("evaluate", pattern, events, "--within=100s", "--split=0.5")
                .records()
                .get(0);
        // The last a is 90 s from the end, and the last b is the end. Only after an a does a match come in time.
        assertThat(score.get("forecasts").asInt()).isEqualTo(398);
        assertThat(score.get("baseRate").asDouble()).isEqualTo(0.5);
        assertThat(score.get("auc").asDouble()).isEqualTo(1);

        JsonNode errors = Cef.run("evaluate", pattern, events, "--within=100s", "--task=regress", "--order=1")
                .records()
                .get(0);
        assertThat(errors.get("forecasts").asInt()).isGreaterThan(700);
        assertThat(errors.get("mae").asDouble()).isZero();
    }

    @Test
    void anUpdateAddsItsStepTimesAndAnAdaptingModelKeepsThem() {
        Path slower = Cef.write(
                folder,
                "slower.csv",
                IntStream.range(0, 400)
                        .mapToObj(i -> (1_700_000_000 + 300 * i) + ",a\n" + (1_700_000_270 + 300 * i) + ",b\n")
                        .collect(Collectors.joining("", "t,s\n", "")));
        Path both = folder.resolve("both.model");
        Cef.run("train", "--update", model, slower, "-o", both).succeeds();

        Cef run = Cef.run("forecast", both, events, "--within=100s", "--adapt");
        assertThat(run.records().get(0).get("probability").asDouble()).isBetween(0.49, 0.51);
        assertThat(run.err()).doesNotContain("NaN");
    }

    @Test
    void faultyDurationsAreRefused() {
        Cef.run("evaluate", Cef.write(folder, "untimed.yaml", PATTERN), events, "--within=5m")
                .isRefusedWith("--within", "needs the events' time");
        Cef.run("forecast", model, events, "--within=0s").isRefusedWith("longer than 0");
        Cef.run("forecast", model, events, "--within=5min").isRefusedWith("not a duration");
        Cef.run("forecast", model, events, "--within=1ms", "--horizon=36500d").isRefusedWith("--max-horizon");
        Cef.run("forecast", model, events, "--within=1ms").succeeds();
        Cef.run("forecast", model, events, "--within=36500d").succeeds();
    }

    @ParameterizedTest
    @CsvSource({
        "process/helpdesk.csv, ticket-closed, 1h",
        "process/helpdesk.csv, ticket-closed, 1d",
        "process/helpdesk.csv, ticket-closed, 7d",
        "ais/new-york-day.csv, new-york-arrival, 5m",
        "ais/new-york-day.csv, new-york-arrival, 15m"
    })
    void onRealDataTheyAreCalibrated(String file, String name, String duration) {
        JsonNode score = Cef.run(
                        "evaluate",
                        Cef.shared("patterns/" + name + ".yaml"),
                        Cef.shared("data/" + file),
                        "--within=" + duration)
                .records()
                .get(0);
        assertThat(score.get("ece").asDouble()).isLessThanOrEqualTo(0.05);
    }
}
