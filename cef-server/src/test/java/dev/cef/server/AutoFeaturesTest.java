package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoFeaturesTest {
    private static final String PATTERN =
            "key: unit\ntime: t\ndefine:\n  alarm: state = 'alarm'\npattern: ~alarm alarm\nforecast:\n  within: 2\n";

    @TempDir
    Path folder;

    @Test
    @EnabledIfSystemProperty(named = "cef.requireAll", matches = "true", disabledReason = "slow; .ci/run has it")
    void brestNeedsNoHint() throws IOException {
        JsonNode result = evaluate(
                        auto("brest-arrival", "auto(lon, lat, speed, cog)"),
                        Cef.shared("data/ais/brest-vessel.csv"),
                        Cef.BREST_COLUMNS,
                        "--distance=0,0.5")
                .get(0);

        assertThat(result.get("auc").asDouble()).isGreaterThanOrEqualTo(0.97);
        assertThat(result.get("ece").asDouble()).isLessThanOrEqualTo(0.02);
    }

    @ParameterizedTest
    @CsvSource({
        "rain,weather/new-york-airports-2013.csv",
        "sepsis-no-antibiotics,process/sepsis.csv",
        "ticket-closed,process/helpdesk.csv"
    })
    @EnabledIfSystemProperty(named = "cef.requireAll", matches = "true", disabledReason = "slow; .ci/run has it")
    void foundFeaturesAndOrdersKeepUpWithGivenOnes(String pattern, String file) throws IOException {
        Path events = Cef.shared("data/" + file);
        List<JsonNode> given = evaluate(
                Cef.shared("patterns/" + pattern + ".yaml"), events, "--split=0.75", "--order=auto,1,2,3,4,6,10");
        double chosen = given.get(0).get("auc").asDouble();

        assertThat(given)
                .allSatisfy(fixed ->
                        assertThat(chosen).isGreaterThan(fixed.get("auc").asDouble() - 0.01));
        assertThat(evaluate(auto(pattern, "auto"), events, "--split=0.75")
                        .get(0)
                        .get("auc")
                        .asDouble())
                .isGreaterThan(chosen - 0.01);
    }

    @Test
    void noiseStaysAtChance() {
        Path pattern = Cef.write(folder, "p.yaml", PATTERN + "features: auto\n");

        assertThat(evaluate(pattern, events(false), "--folds=2", "--distance=0,0.5")
                        .get(0)
                        .get("auc")
                        .asDouble())
                .isBetween(0.48, 0.52);
    }

    @Test
    void foundFeaturesNameTheCauseAndNoIdAndCanBePasted() {
        Path events = events(true);
        Path found = folder.resolve("found.model");
        Cef.run("train", Cef.write(folder, "p.yaml", PATTERN + "features: auto\n"), events, "-o", found)
                .succeeds();
        String explained = Cef.run("explain", found).succeeds().out();
        String features = explained.substring(explained.indexOf("features:\n")).split("\n\n", -1)[0] + "\n";
        Path pasted = folder.resolve("pasted.model");
        Cef.run("train", Cef.write(folder, "p.yaml", PATTERN + features), events, "-o", pasted)
                .succeeds();

        assertThat(features).contains("`oil heat`").doesNotContain("row", "ticket", "unit", "label");
        assertThat(Cef.run("forecast", pasted, events).succeeds().out())
                .isEqualTo(Cef.run("forecast", found, events).succeeds().out());
    }

    @Test
    void tuneWritesAPatternWhoseScoreEvaluateConfirms() {
        Path events = events(true);
        Path tuned = folder.resolve("tuned.yaml");
        Cef run = Cef.run(
                        "tune",
                        Cef.write(folder, "p.yaml", PATTERN),
                        events,
                        "--precision=0.7",
                        "--folds=2",
                        "--budget=1h",
                        "-o",
                        tuned)
                .succeeds();
        JsonNode result = evaluate(tuned, events, "--split=0.75").get(0);

        assertThat(result.get("precision").asDouble()).isGreaterThan(0.65);
        assertThat(result.get("recall").asDouble()).isGreaterThan(0.3);
        assertThat(run.err())
                .contains(String.format(
                        Locale.ROOT,
                        "precision %.3f, recall %.3f",
                        result.get("precision").asDouble(),
                        result.get("recall").asDouble()));
    }

    @Test
    void tuneNeverLooksAtTheEventsThatScoreIt() throws IOException {
        Path pattern = Cef.write(folder, "p.yaml", PATTERN);
        List<String> rows = new ArrayList<>(Files.readAllLines(events(true)));
        String before = Cef.run("tune", pattern, events(true), "--split=0.5", "--budget=1h")
                .succeeds()
                .out();
        List<String> noise = Files.readAllLines(events(false));
        IntStream.range(1 + 3 * (rows.size() - 1) / 4, rows.size()).forEach(row -> rows.set(row, noise.get(row)));

        assertThat(Cef.run(
                                "tune",
                                pattern,
                                Files.write(folder.resolve("mixed.csv"), rows),
                                "--split=0.5",
                                "--budget=1h")
                        .succeeds()
                        .out())
                .contains("threshold")
                .isEqualTo(before);
    }

    @Test
    void aSpentBudgetStillGivesAPatternThatMatchesAsBefore() {
        Path pattern = Cef.write(folder, "p.yaml", """
                name: "a: #b"
                fields: {heat: oil heat}
                key: [unit, label]
                time: t
                gap: 1h
                until: "state = 'it''s: over'"
                define: {alarm: "`state` = 'alarm'", hot: heat > 50}
                parts: {twice: "hot{2}"}
                pattern: "~alarm twice alarm"
                selection: skip-till-next
                window: 6
                after-match: restart
                """);
        Cef run = Cef.run("tune", pattern, events(true), "--budget=0").succeeds();

        assertThat(run.err()).contains("the budget ran out");
        assertThat(Cef.run("detect", Cef.write(folder, "q.yaml", run.out()), events(true))
                        .records())
                .isNotEmpty()
                .isEqualTo(Cef.run("detect", pattern, events(true)).records());
    }

    @Test
    void mistakesAreRefused() {
        Path events = events(true);
        Map.of("auto(heet)", "unknown field 'heet'", "auto(noise + 1)", "names of fields")
                .forEach((features, message) -> Cef.run(
                                "evaluate",
                                Cef.write(folder, "p.yaml", PATTERN + "features: " + features + "\n"),
                                events)
                        .isRefusedWith("p.yaml:8", message));
        Cef.withInput("unit,t,state\n", "evaluate", Cef.write(folder, "p.yaml", PATTERN + "features: auto\n"), "-")
                .isRefusedWith("name them");
        Cef.run("tune", Cef.write(folder, "p.yaml", PATTERN), events, "--goal=recall")
                .isRefusedWith("--precision");
    }

    @Test
    void titlesThatASpreadsheetPaddedHideNoField() throws IOException {
        Path plain = events(true);
        Path titled = Cef.write(folder, "titled.csv", "Report,,,,,,,,\nby,me,,,,,,,\n" + Files.readString(plain));
        Path pattern = Cef.write(folder, "p.yaml", PATTERN + "features: auto\n");
        Cef.run("train", pattern, plain, "-o", folder.resolve("plain.model")).succeeds();
        Cef.run("train", pattern, titled, "-o", folder.resolve("titled.model")).succeeds();

        assertThat(folder.resolve("titled.model")).hasSameBinaryContentAs(folder.resolve("plain.model"));
    }

    @Test
    void aNumberOfThePatternWithGapsIsSearchedThoughAutoDoesNotNameIt() {
        Path pattern = Cef.write(
                folder,
                "p.yaml",
                PATTERN.replace("'alarm'", "'alarm' or `oil heat` > 200") + "features: auto(colour)\n");
        Path model = folder.resolve("p.model");
        Cef.run("train", pattern, events(true), "-o", model).succeeds();

        assertThat(Cef.run("explain", model).succeeds().out()).containsPattern("`oil heat` is (not )?null");
    }

    /** With a cause, high heat is mostly followed by an alarm. */
    private Path events(boolean cause) {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("row,ticket_id,unit,label,t,oil heat,noise,colour,state\n");
        boolean[] hot = new boolean[10];
        for (int row = 0; row < 12_000; row++) {
            int unit = random.nextInt(hot.length);
            int heat = random.nextInt(100);
            boolean alarm = random.nextDouble() < (!cause ? 0.1 : hot[unit] ? 0.9 : 0.01);
            hot[unit] = heat >= 88;
            text.append(String.join(
                            ",",
                            "" + row,
                            "" + random.nextInt(1_000_000),
                            "u" + unit,
                            "unit " + unit,
                            "" + (1_700_000_000 + row),
                            random.nextInt(50) == 0 ? "NA" : "" + heat,
                            "" + random.nextGaussian(),
                            "c" + random.nextInt(5),
                            alarm ? "alarm" : "ok"))
                    .append('\n');
        }
        return Cef.write(folder, cause + ".csv", text.toString());
    }

    private Path auto(String pattern, String features) throws IOException {
        return Cef.write(
                folder,
                "auto.yaml",
                Files.readString(Cef.shared("patterns/" + pattern + ".yaml"))
                        .replaceAll("features:\n(  - .*\n)+", "features: " + features + "\n"));
    }

    private static List<JsonNode> evaluate(Object... arguments) {
        return Cef.run(Stream.concat(Stream.of("evaluate"), Arrays.stream(arguments))
                        .toArray())
                .records();
    }
}
