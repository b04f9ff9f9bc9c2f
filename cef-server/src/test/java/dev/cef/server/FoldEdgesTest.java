package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code evaluate} scores is what {@code detect} and {@code forecast} would have done. */
class FoldEdgesTest {
    private final Random random = new Random(1);

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"tree, time", "boosted, time", "tree, key"})
    void theMatchesAreThoseOfDetect(String kind, String by) {
        Path pattern = Cef.write(
                folder, "p.yaml", "key: k\ntime: t\ngap: 100s\ndefine: {paid: s = 'p'}\npattern: ^ ~paid+ $\n");
        for (int unpaid : new int[] {0, 3}) {
            Path events = Cef.write(
                    folder,
                    "e.csv",
                    IntStream.range(0, 2_000)
                            .mapToObj(row -> row / 5 + "," + (1_700_000_000 + row / 5 + 20 * (row % 5))
                                    + (row % 5 == 0 && random.nextInt(10) >= unpaid ? ",p" : ",v"))
                            .collect(Collectors.joining("\n", "k,t,s\n", "\n")));

            assertThat(score(pattern, events, "--model", kind, "--split-by", by)
                            .get("matches")
                            .asInt())
                    .isEqualTo(Cef.run("detect", pattern, events).records().size());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"tree", "boosted"})
    void runsToFailureThatOnlyTheInputEndsAreLearned(String kind) {
        Path pattern = Cef.write(
                folder,
                "p.yaml",
                "key: unit\npattern: . $\nfeatures:\n  - quantiles(wear, 8)\nforecast: {within: 5}\n");
        Path events = Cef.write(
                folder,
                "e.csv",
                IntStream.range(0, 80)
                        .boxed()
                        .flatMap(unit -> {
                            int life = 30 + random.nextInt(30);
                            return IntStream.range(0, life)
                                    .mapToObj(cycle -> unit + "," + (cycle - life + random.nextGaussian()));
                        })
                        .collect(Collectors.joining("\n", "unit,wear\n", "\n")));

        assertThat(score(pattern, events, "--end-episodes", "--model", kind)
                        .get("auc")
                        .asDouble())
                .isGreaterThan(0.95);
        assertThat(score(pattern, events, "--end-episodes", "--model", kind, "--split=0.7")
                        .get("auc")
                        .asDouble())
                .isGreaterThan(0.95);
    }

    @Test
    void aFoldWithOneOutcomeDoesNotCountAgainstAPerfectForecaster() {
        Path pattern =
                Cef.write(folder, "p.yaml", "define: {a: s = 'a', b: s = 'b'}\npattern: a b\nforecast: {within: 1}\n");
        Path events = Cef.write(folder, "e.csv", "s\n" + "c\nc\na\nb\n".repeat(99) + "c\n".repeat(404));

        JsonNode score = score(pattern, events);

        assertThat(List.of(score.get("f1").asDouble(), score.get("mcc").asDouble()))
                .containsOnly(1.0);
    }

    @Test
    void aModelIsScoredOnNewEventsAsItsRecordsWouldBe() {
        Path pattern = Cef.write(
                folder,
                "p.yaml",
                "version: 2\nkey: card\ntime: timestamp\ndefine: {rise: amountDiff > 0}\npattern: rise{3}\nfeatures: auto(amount)\nforecast: {within: 1}\n");
        Path model = folder.resolve("p.model");
        Path events = folder.resolve("e.csv");
        Cef.run("generate", "cards", "--events=4000", "--keys=1", "-o", events).succeeds();
        assertThat(Cef.run("train", pattern, events, "-o", model).succeeds().err())
                .contains("chose boosted trees, since they did better");
        Cef.run("generate", "cards", "--events=2000", "--keys=1", "--seed=2", "-o", events)
                .succeeds();
        Cef run = Cef.run("forecast", model, events);
        Set<Long> matches = run.records("match").stream()
                .map(record -> record.get("index").asLong())
                .collect(Collectors.toSet());

        double brier = run.records("forecast").stream()
                .limit(1_999)
                .mapToDouble(record -> Math.pow(
                        record.get("probability").asDouble()
                                - (matches.contains(record.get("index").asLong() + 1) ? 1 : 0),
                        2))
                .average()
                .orElseThrow();

        assertThat(score(model, events).get("brier").asDouble()).isCloseTo(brier, within(1e-12));
        Cef.run("evaluate", model, events, "--folds=3").isRefusedWith("--folds");
        Cef.run("forecast", model, events, "--adapt").isRefusedWith("boosted", "--model tree");
        Cef.run("train", "--update", model, events).isRefusedWith("--update", "train anew");
        Cef.run("forecast", model, events, "--within=5m").isRefusedWith("--within", "train again");
        Cef.run("forecast", model, events, "--model=tree").isRefusedWith("--model", "train again");
        assertThat(Cef.run("forecast", model, events, "--within=3").records("forecast"))
                .allMatch(record -> record.get("within").asInt() == 3);
        assertThat(Cef.run(
                                "explain",
                                model,
                                events,
                                "--key",
                                run.records().get(0).get("key").asText())
                        .succeeds()
                        .out())
                .containsPattern("forecast \\S+ within 1 event, from .*amount");
    }

    /** The keys of training fail only when hot, and the new ones when cold too. */
    @Test
    void aModelThatIsTooSureOfOtherKeysIsToldOn() {
        Path pattern = Cef.write(
                folder,
                "p.yaml",
                "key: k\ndefine: {hot: s = 'h', fail: s = 'f'}\npattern: (hot | .) fail\nforecast: {within: 1}\n");
        Path model = folder.resolve("p.model");
        Cef.run(
                        "train",
                        pattern,
                        Cef.write(folder, "old.csv", "k,s\n" + "a,c\na,c\na,h\na,f\n".repeat(3_000)),
                        "-o",
                        model)
                .succeeds();

        assertThat(Cef.run("evaluate", model, Cef.write(folder, "new.csv", "k,s\n" + "b,c\nb,c\nb,f\n".repeat(50)))
                        .succeeds()
                        .err())
                .contains("too sure", "below 0.001 came true");
    }

    private static JsonNode score(Object... arguments) {
        return Cef.run(Stream.concat(Stream.of("evaluate"), Stream.of(arguments))
                        .toArray())
                .records()
                .get(0);
    }
}
