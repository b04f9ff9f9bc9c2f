package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds the card patterns in {@code examples/} to the generator's column {@code fraud}, which none of them reads. */
class FraudExamplesTest {
    /** A card's unbroken run of payments with one label, from the index of the first. An honest one has no kind. */
    private record Run(String card, int first, String kind) {}

    private static final Map<String, List<Run>> RUN_OF_PAYMENT = new HashMap<>();
    private static Path cards;

    @BeforeAll
    static void generate(@TempDir Path folder) throws IOException {
        cards = folder.resolve("cards.csv");
        Cef.run("generate", "cards", "--events=50000", "--seed=1", "-o", cards).succeeds();
        List<String> lines = Files.readAllLines(cards);
        List<String> header = List.of(lines.get(0).split(","));
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            String card = cells[header.indexOf("card")];
            String kind = cells[header.indexOf("fraud")];
            List<Run> runs = RUN_OF_PAYMENT.computeIfAbsent(card, unused -> new ArrayList<>());
            boolean goesOn = !runs.isEmpty() && last(runs).kind().equals(kind);
            runs.add(goesOn ? last(runs) : new Run(card, runs.size() + 1, kind));
        }
    }

    private static Run last(List<Run> runs) {
        return runs.get(runs.size() - 1);
    }

    /** The end of the data may cut a card's last run short, so that one need not be found. */
    private static Set<Run> finished(String kind) {
        return RUN_OF_PAYMENT.values().stream()
                .flatMap(runs -> runs.stream().filter(run -> run.kind().equals(kind) && !run.equals(last(runs))))
                .collect(Collectors.toSet());
    }

    private static Run runOf(JsonNode match) {
        return RUN_OF_PAYMENT
                .get(match.get("key").asText())
                .get(match.get("index").asInt() - 1);
    }

    @ParameterizedTest
    @CsvSource({
        "rising, rising-amounts",
        "falling, falling-amounts",
        "card-testing, card-testing",
        "burst, payment-burst",
        "impossible-travel, impossible-travel",
        "repeated, repeated-amount",
        "under-limit, under-limit"
    })
    void eachPatternFindsTheFraudsOfItsKindAndSeldomAnythingElse(String kind, String name, @TempDir Path folder) {
        Path pattern = Cef.ROOT.resolve("examples/" + name + ".yaml");
        List<Run> matched = Cef.run("detect", pattern, cards).records("match").stream()
                .map(FraudExamplesTest::runOf)
                .toList();
        Set<Run> frauds = finished(kind);
        long found = frauds.stream().filter(matched::contains).count();
        long stray = matched.stream().filter(run -> !run.kind().equals(kind)).count();
        assertThat(frauds).hasSizeGreaterThan(100);
        assertThat(found / (double) frauds.size()).as("share of frauds found").isGreaterThanOrEqualTo(0.99);
        assertThat(stray / (double) matched.size())
                .as("share of matches elsewhere")
                .isLessThanOrEqualTo(0.05);

        // Only training compiles the features.
        Cef.run("train", pattern, cards, "--order=2", "-o", folder.resolve("model"))
                .succeeds();
    }
}
