package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Boosted trees on generated sources, each of whose events carries the true probability in a field that no model sees. */
class KnownAnswersTest {
    private static final long START = 1_700_000_000;

    @TempDir
    Path folder;

    /** A machine fails at its next event with a chance that follows its load. */
    @Test
    void aSmoothRiskIsLearned() {
        String pattern =
                "key: k\ndefine: {fail: s = 'fail'}\npattern: fail\nfeatures: auto(load, noise)\nforecast: {within: 1}";
        Function<Random, String> source = random -> {
            StringBuilder rows = new StringBuilder("k,s,load,noise,truth\n");
            double[] risk = new double[20];
            for (int row = 0; row < 30_000; row++) {
                boolean fails = random.nextDouble() < risk[row % 20];
                double load = random.nextDouble();
                risk[row % 20] = 0.8 * load * load * load;
                rows.append("k" + row % 20 + (fails ? ",fail," : ",ok,") + load + "," + random.nextInt(1000) + ","
                        + risk[row % 20] + "\n");
            }
            return rows.toString();
        };

        List<JsonNode> forecasts = forecasts(pattern, source, "--why");

        assertThat(meanError(forecasts, KnownAnswersTest::truth)).isLessThan(0.03);
        assertThat(forecasts).filteredOn(record -> truth(record) > 0.5).allSatisfy(record -> {
            assertThat(record.get("why")).hasSize(3);
            assertThat(record.at("/why/0/feature").asText()).contains("load");
            assertThat(record.at("/why/0/effect").asDouble()).isPositive();
        });
    }

    /** Each bid is even from 0 to 1, so it beats an offer of x with a chance of 1 - x. */
    @Test
    void aReferenceIsLearned() {
        String pattern =
                "key: k\ndefine:\n  offer: s = 'o'\n  bid: s = 'b' and x > offer.x\npattern: offer ~offer bid\nfeatures: auto(s)\nforecast: {within: 1}";
        Function<Random, String> source = random -> IntStream.range(0, 9_000)
                .mapToObj(deal -> {
                    double offer = random.nextDouble();
                    return "k,o," + offer + ",0\nk,w," + random.nextDouble() + "," + (1 - offer) + "\nk,b,"
                            + random.nextDouble() + ",0\n";
                })
                .collect(Collectors.joining("", "k,s,x,truth\n", ""));

        List<JsonNode> forecasts = forecasts(pattern.replace("auto(s)", "auto(s, x)"), source);

        assertThat(meanError(forecasts, KnownAnswersTest::truth)).isLessThan(0.03);
        assertThat(forecasts)
                .filteredOn(record -> truth(record) == 0)
                .as("too few events to get there")
                .allMatch(record -> record.get("probability").asDouble() == 0);
    }

    /** Half of the alarms are cleared, at an even time within the hour; so after a share u of it, 1 / (2 - u) time out. */
    @Test
    void aSilentKeyGrowsLikelierToTimeOut() {
        String pattern =
                "key: k\ntime: t\ngap: 61m\ndefine: {alarm: s = 'a', clear: s = 'c'}\npattern: alarm ~clear* timeout()\nwindow: 1h\nfeatures: [s = 'a']\nforecast: {every: 10m}";
        Function<Random, String> source = random -> IntStream.range(0, 8_000)
                .mapToObj(key -> key + "," + (START + 60L * key) + ",a,1\n"
                        + (random.nextBoolean()
                                ? key + "," + (START + 60L * key + 1 + random.nextInt(3_599)) + ",c,0\n"
                                : ""))
                .collect(Collectors.joining("", "k,t,s,truth\n", ""));

        List<JsonNode> forecasts = forecasts(pattern, source, "--distribution");

        ToDoubleFunction<JsonNode> silence =
                record -> record.path("silentSeconds").asDouble();
        assertThat(meanError(
                        forecasts,
                        record -> silence.applyAsDouble(record) >= 3_600
                                ? 0
                                : truth(record) / (2 - silence.applyAsDouble(record) / 3_600)))
                .isLessThan(0.03);
        assertThat(forecasts)
                .filteredOn(record -> record.get("key").asText().equals("100") && truth(record) == 1)
                .allSatisfy(record -> {
                    assertThat(record.get("index").asInt()).isEqualTo(1);
                    assertThat(record.get("withinSeconds").asInt()).isEqualTo(3_600);
                    assertThat(Instant.parse(record.get("time").asText()).getEpochSecond())
                            .isEqualTo(START + 6_000 + (long) silence.applyAsDouble(record));
                });
        assertThat(forecasts)
                .filteredOn(record -> truth(record) == 1 && silence.applyAsDouble(record) == 1_200)
                .isNotEmpty()
                .allSatisfy(record -> {
                    assertThat(record.get("likeliestSeconds").asInt()).isEqualTo(2_400);
                    assertThat(IntStream.range(
                                            0, 2_400 / record.get("cellSeconds").asInt())
                                    .mapToDouble(cell ->
                                            record.get("distribution").get(cell).asDouble())
                                    .sum())
                            .as("not yet due")
                            .isZero();
                });
    }

    /** Half of the orders are paid within nine minutes. The others are looked at ten seconds before their deadline. */
    @Test
    void theDeadlineIsSeenByAutoAndTheTreeSaysThatItIsNot() {
        String pattern =
                "key: k\ntime: t\ndeadline: 10m\ndefine: {order: s = 'o', paid: s = 'p'}\npattern: ^ order ~paid* $\nforecast: {within: 5m}";
        Function<Random, String> source = random -> IntStream.range(0, 2_000)
                .mapToObj(key -> {
                    long at = START + 30L * key;
                    return key + "," + at + ",o,0\n" + key + "," + (at + random.nextInt(60)) + ",v,0\n"
                            + (random.nextBoolean()
                                    ? key + "," + (at + 60 + random.nextInt(480)) + ",p,0\n"
                                    : key + "," + (at + 590) + ",v,1\n");
                })
                .collect(Collectors.joining("", "k,t,s,truth\n", ""));

        assertThat(forecasts(pattern, source))
                .allSatisfy(record -> assertThat(record.get("probability").asDouble())
                        .isCloseTo(truth(record), within(truth(record) == 0 ? 0 : 0.02)));
        assertThat(Cef.run(
                                "train",
                                folder.resolve("p.yaml"),
                                folder.resolve("past.csv"),
                                "--model=tree",
                                "-o",
                                folder.resolve("t.model"))
                        .succeeds()
                        .err())
                .contains("cannot see how near the deadline is");
    }

    /** The id and the counter tell the outcomes of the training events by heart, and nothing of any other. */
    @Test
    void noiseAndIdsTeachNothing() {
        Random random = new Random(3);
        Path events = Cef.write(
                folder,
                "e.csv",
                IntStream.range(0, 24_000)
                        .mapToObj(row -> "k" + random.nextInt(50) + "," + (START + row) + "," + row + ",u"
                                + random.nextLong() + "," + random.nextGaussian() + ",c" + random.nextInt(40) + ","
                                + random.nextInt(4))
                        .collect(Collectors.joining("\n", "k,t,row,uuid,x,c,y\n", "\n")));
        Path pattern = Cef.write(
                folder,
                "p.yaml",
                "key: k\ntime: t\ndefine: {hit: y = 0}\npattern: hit\nfeatures: auto\nforecast: {within: 1}\nmodel: {kind: boosted}\n");

        JsonNode score =
                Cef.run("evaluate", pattern, events, "--folds=2").records().get(0);
        Cef.run("train", pattern, events, "-o", folder.resolve("p.model")).succeeds();

        assertThat(score.get("auc").asDouble())
                .isCloseTo(0.5, within(0.02))
                .isBetween(
                        score.at("/low/auc").asDouble(), score.at("/high/auc").asDouble());
        assertThat(score.at("/high/auc").asDouble() - score.at("/low/auc").asDouble())
                .isBetween(0.005, 0.04);
        assertThat(Cef.run("explain", folder.resolve("p.model")).out())
                .contains("quantiles(x,")
                .doesNotContain("uuid", "(row");
    }

    /** A key's rate is its own for good, and its badge gives the key away. That is a leak only if keys are not held out whole. */
    @Test
    void aBadgeThatNamesItsKeyIsOfNoUseOnOtherKeys() {
        Random random = new Random(4);
        double[] badges = random.doubles(600).toArray();
        int[] hot = random.ints(600, 0, 2).toArray();
        Path events = Cef.write(
                folder,
                "e.csv",
                IntStream.range(0, 12_000)
                        .mapToObj(row -> "k" + row / 2 % 600 + "," + badges[row / 2 % 600] + ","
                                + (row % 2 == 0 ? "start" : hot[row / 2 % 600] == 1 ? "hit" : "miss"))
                        .collect(Collectors.joining("\n", "k,badge,s\n", "\n")));
        Path pattern = Cef.write(
                folder,
                "p.yaml",
                "key: k\nuntil: s != 'start'\ndefine: {hit: s = 'hit'}\npattern: hit\nfeatures: [badge]\nforecast: {within: 1}\nmodel: {kind: boosted}\n");
        Function<String, Double> brier = by -> Cef.run("evaluate", pattern, events, "--split=0.5", "--split-by", by)
                .records()
                .get(0)
                .get("brier")
                .asDouble();

        // Half of the forecasts are at an episode's last event, and certain.
        assertThat(brier.apply("time")).isLessThan(0.12);
        assertThat(brier.apply("key")).isGreaterThan(0.12);
    }

    private List<JsonNode> forecasts(String pattern, Function<Random, String> source, String... flags) {
        Path model = folder.resolve("p.model");
        Cef.run(
                        "train",
                        Cef.write(folder, "p.yaml", "version: 2\n" + pattern + "\n"),
                        Cef.write(folder, "past.csv", source.apply(new Random(1))),
                        "-o",
                        model)
                .succeeds();
        Path events = Cef.write(
                folder,
                "new.csv",
                source.apply(new Random(2)).lines().limit(3_001).collect(Collectors.joining("\n", "", "\n")));
        return Cef.run(Stream.concat(Stream.of("forecast", model, events, "--with=truth"), Stream.of(flags))
                        .toArray())
                .records("forecast");
    }

    private static double truth(JsonNode record) {
        return Double.parseDouble(record.at("/fields/truth").asText());
    }

    private static double meanError(List<JsonNode> forecasts, ToDoubleFunction<JsonNode> truth) {
        return forecasts.stream()
                .mapToDouble(record -> Math.abs(record.get("probability").asDouble() - truth.applyAsDouble(record)))
                .average()
                .orElseThrow();
    }
}
