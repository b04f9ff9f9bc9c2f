package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cef.api.Batch;
import dev.cef.api.CefException;
import dev.cef.api.Emit;
import dev.cef.api.Forecast;
import dev.cef.api.Match;
import dev.cef.api.Model;
import dev.cef.api.Pattern;
import dev.cef.api.Run;
import dev.cef.api.Wait;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java API, from outside its package, against the command line's records. */
class JavaApiTest {
    private static final dev.cef.api.Cef API = dev.cef.api.Cef.create();
    private static final Instant START = Instant.parse("2024-01-01T00:00:00Z");
    private static final String PATTERN = """
            name: rises
            key: card
            time: at
            gap: 100s
            define:
              rise: amountDiff > 0 and not refund
              abroad: country != 'FR'
            pattern: rise rise abroad | abroad $
            features:
              - auto
            forecast:
              within: 3
              threshold: 0.3
            model:
              order: 2
            """;

    @TempDir
    static Path folder = Path.of("");

    private static final List<Map<String, Object>> EVENTS = new ArrayList<>();
    private static Path csv = Path.of("");
    private static Path modelFile = Path.of("");

    private final List<Object> results = new ArrayList<>();

    @BeforeAll
    static void trainOnTheCommandLine() {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("amount,at,card,country,refund\n");
        for (int i = 0; i < 1200; i++) {
            Map<String, Object> event = new TreeMap<>(Map.of(
                    "card",
                    random.nextInt(5),
                    "at",
                    START.plusSeconds(10L * i),
                    "country",
                    random.nextBoolean() ? "FR" : "DE",
                    "refund",
                    random.nextInt(9) == 0));
            event.put("amount", i % 50 == 0 ? null : random.nextInt(400) / 4.0);
            EVENTS.add(event);
            rows.append(event.values().stream()
                    .map(value -> Objects.toString(value, ""))
                    .collect(Collectors.joining(",", "", "\n")));
        }
        csv = Cef.write(folder, "events.csv", rows.toString());
        modelFile = folder.resolve("rises.model");
        Cef.run("train", Cef.write(folder, "rises.yaml", PATTERN), csv, "-o", modelFile)
                .succeeds();
    }

    @ParameterizedTest
    @ValueSource(strings = {"ALL 3", "ALERTS 3", "CHANGES 3", "ALL 90s"})
    void forecastsAreThoseOfTheCommandLine(String how) {
        String[] words = how.split(" ");
        Run run = API.load(modelFile)
                .with("within", words[1])
                .forecast(Emit.valueOf(words[0]), results::add, results::add);
        EVENTS.forEach(run::feed);
        run.endEpisodes();
        assertPrinted(Cef.run(
                "forecast",
                modelFile,
                csv,
                "--end-episodes",
                "--distribution",
                "--within=" + words[1],
                "--emit=" + words[0].toLowerCase(Locale.ROOT)));
    }

    @Test
    void matchesAreThoseOfTheCommandLine() {
        API.compile(folder.resolve("rises.yaml")).detect(results::add).feed(EVENTS);
        assertPrinted(Cef.run("detect", folder.resolve("rises.yaml"), csv));
    }

    @Test
    void trainingOnFilesOrShuffledMapsGivesTheCommandLinesModel() {
        List<Map<String, Object>> shuffled = new ArrayList<>(EVENTS);
        Collections.shuffle(shuffled, new Random(2));
        Pattern pattern = API.compile(PATTERN);
        String expected = Cef.run("forecast", modelFile, csv).succeeds().out();
        for (Model model : List.of(pattern.train(csv), pattern.train(shuffled))) {
            model.save(folder.resolve("saved.model"));
            assertThat(Cef.run("forecast", folder.resolve("saved.model"), csv)
                            .succeeds()
                            .out()
                            .equals(expected))
                    .isTrue();
        }
    }

    @Test
    void columnsGiveWhatMapsGive() {
        Model model = API.load(API.load(modelFile).toBytes());
        List<Object> expected = new ArrayList<>();
        model.forecast(Emit.ALL, expected::add, expected::add).feed(EVENTS);
        model.forecast(Emit.ALL, results::add, results::add)
                .feed(Batch.of(EVENTS.size())
                        .numbers(
                                "CARD",
                                EVENTS.stream()
                                        .mapToDouble(event -> (Integer) event.get("card"))
                                        .toArray())
                        .times(
                                "at",
                                IntStream.range(0, EVENTS.size())
                                        .mapToLong(i -> (START.getEpochSecond() + 10L * i) * 1_000_000_000)
                                        .toArray())
                        .numbers(
                                "amount",
                                EVENTS.stream()
                                        .mapToDouble(event ->
                                                event.get("amount") instanceof Double amount ? amount : Double.NaN)
                                        .toArray())
                        .texts(
                                "refund",
                                EVENTS.stream()
                                        .map(event -> event.get("refund").toString())
                                        .toArray(String[]::new))
                        .texts(
                                "country",
                                EVENTS.stream()
                                        .map(event -> (String) event.get("country"))
                                        .toArray(String[]::new)));
        assertThat(results).hasSizeGreaterThan(EVENTS.size()).isEqualTo(expected);
        assertThat(results.get(0)).isNotEqualTo(results.get(1));
    }

    @Test
    void everyFaultIsOneKindOfException() {
        refused(() -> API.compile(PATTERN.replace("rise rise", "rise rse")), "pattern:8:", "rse");
        refused(() -> API.load(csv), "events.csv");
        refused(() -> API.load(modelFile).with("threshold", "2"), "from 0 to 1");
        refused(() -> API.load(modelFile).save(folder), folder.getFileName().toString());
        refused(() -> dev.cef.api.Cef.create(List.of()).load(modelFile), "needs the plugin");
        refused(() -> API.with("zoen", "UTC"), "unknown option", "zone");
        refused(() -> API.with("zone", "Mars"), "Europe/Paris");
        refused(() -> API.with("max-states", "1").compile(PATTERN), "max-states");
        refused(() -> API.compile(PATTERN).train(List.of(event("a", START, 1), event("a", "soon", 1))), "event 2");
        refused(() -> Batch.of(2).numbers("amount", new double[1]), "amount");
    }

    private static Map<String, Object> event(String card, Object time, Object amount) {
        return Map.of("card", card, "at", time, "amount", amount, "country", "DE", "refund", false);
    }

    private static void refused(Runnable call, String... words) {
        assertThatThrownBy(call::run).isInstanceOf(CefException.class).hasMessageContainingAll(words);
    }

    private void assertPrinted(Cef command) {
        List<JsonNode> records = command.records();
        assertThat(results.size()).isGreaterThan(50).isEqualTo(records.size());
        for (int i = 0; i < records.size(); i++) {
            JsonNode record = records.get(i);
            List<String> place = Stream.of("type", "key", "time", "index")
                    .map(name -> record.get(name).asText())
                    .toList();
            if (results.get(i) instanceof Match match) {
                assertThat(place)
                        .containsExactly("match", match.key(), "" + match.time().orElseThrow(), "" + match.index());
                continue;
            }
            Forecast forecast = (Forecast) results.get(i);
            assertThat(place)
                    .containsExactly(
                            "forecast", forecast.key(), "" + forecast.time().orElseThrow(), "" + forecast.index());
            assertThat(forecast.probability())
                    .isEqualTo(record.get("probability").asDouble());
            assertThat(forecast.positive()).isEqualTo(record.get("positive").asBoolean());
            if (record.has("within")) {
                assertWait(forecast.inEvents().orElseThrow(), record, "");
            } else {
                assertWait(forecast.inTime().orElseThrow(), record, "Seconds");
            }
        }
    }

    private static void assertWait(Wait<?> wait, JsonNode record, String unit) {
        JsonNode interval = record.get("interval" + unit);
        assertThat(Stream.of(
                                Optional.of(wait.within()),
                                wait.likeliest(),
                                wait.interval().map(Wait.Interval::start),
                                wait.interval().map(Wait.Interval::end),
                                wait.interval().map(Wait.Interval::probability))
                        .map(value -> value.map(JavaApiTest::number).orElse(-1.0))
                        .toList())
                .isEqualTo(Stream.of(
                                record.get("within" + unit),
                                record.get("likeliest" + unit),
                                interval.path("start"),
                                interval.path("end"),
                                interval.path("probability"))
                        .map(value -> value.asDouble(-1))
                        .toList());
        List<Double> distribution = new ArrayList<>();
        record.get("distribution").forEach(probability -> distribution.add(probability.asDouble()));
        assertThat(List.copyOf(wait.distribution().values())).isEqualTo(distribution);
    }

    private static double number(Object wait) {
        return wait instanceof Duration time ? time.toNanos() / 1e9 : ((Number) wait).doubleValue();
    }
}
