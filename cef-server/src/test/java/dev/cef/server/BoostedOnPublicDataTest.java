package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

@EnabledIfSystemProperty(named = "cef.requireAll", matches = "true", disabledReason = "slow; .ci/run has it")
class BoostedOnPublicDataTest {
    @TempDir
    Path folder;

    @Test
    void aClimbIsForecastBetterThanItsBaseRate() {
        JsonNode score = Cef.run(
                        "evaluate",
                        Cef.shared("patterns/stock-climb.yaml"),
                        Cef.shared("data/stocks/trades.csv.gz"),
                        "--time-format=epoch-millis",
                        "--split=0.3")
                .records()
                .get(0);
        double base = score.get("baseRate").asDouble();

        assertThat(score.at("/high/brier").asDouble()).isLessThan(base * (1 - base));
        assertThat(score.get("auc").asDouble()).isGreaterThan(0.7);
    }

    @Test
    void theTreeFindsTheCodesThatTellHowLongStepsTake() {
        Path model = folder.resolve("loans.model");
        Cef.run("train", Cef.shared("forecasting/loans.yaml"), Cef.shared("data/process/loans.csv"), "-o", model)
                .succeeds();

        assertThat(Cef.run("explain", model).out())
                .contains("values(ActivityID)")
                .doesNotContain("prev(ActivityID");
    }

    /** A thousand forecasts below 0.001 may come true once or twice. */
    @Test
    void newKeysGetNoForecastThatIsTooSure() {
        Path model = folder.resolve("ships.model");
        List<String> lines = read(Cef.shared("data/ais/new-york-day.csv"));
        Path first = Cef.write(folder, "first.csv", String.join("\n", lines.subList(0, lines.size() / 2)));
        Path others = Cef.write(
                folder,
                "others.csv",
                lines.get(0) + "\n" + String.join("\n", lines.subList(lines.size() / 2, lines.size())));
        for (String kind : List.of("boosted", "auto", "tree")) {
            Cef.run("train", Cef.shared("forecasting/new-york.yaml"), first, "--model", kind, "-o", model)
                    .succeeds();
            Map<String, List<JsonNode>> latest = new HashMap<>();
            Set<JsonNode> surprises = new HashSet<>();
            List<JsonNode> records = Cef.run("forecast", model, others).records();
            for (JsonNode record : records) {
                List<JsonNode> own = latest.computeIfAbsent(record.get("key").asText(), key -> new ArrayList<>());
                if (record.has("probability")) {
                    own.removeIf(earlier ->
                            earlier.get("index").asInt() >= record.get("index").asInt());
                    own.add(record);
                } else {
                    own.stream()
                            .filter(earlier -> earlier.get("index").asInt()
                                            >= record.get("index").asInt() - 10
                                    && earlier.get("probability").asDouble() < 0.001)
                            .forEach(surprises::add);
                }
            }
            long sure = records.stream()
                    .filter(record -> record.path("probability").asDouble(1) < 0.001)
                    .count();

            assertThat((long) surprises.size()).as("%s, of %d", kind, sure).isLessThanOrEqualTo(2 + sure / 500);
        }
    }

    @Test
    void anOrderThatIsLeftOpenFitsTheLimits() {
        String features = Stream.of("temp", "dewp", "humid", "wind_dir", "wind_speed", "wind_gust", "pressure", "visib")
                .map(field -> "  - quantiles(" + field + ", 4)\n")
                .collect(Collectors.joining());
        Path pattern = Cef.write(
                folder,
                "rain.yaml",
                "key: origin\ntime: time_hour\ndefine: {wet: precip > 0, dry: precip = 0}\npattern: dry{3} wet\nforecast: {within: 6h}\nfeatures:\n"
                        + features);

        Cef.run(
                        "train",
                        pattern,
                        Cef.shared("data/weather/new-york-airports-2013.csv"),
                        "-o",
                        folder.resolve("rain.model"))
                .succeeds();
    }

    private static List<String> read(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
