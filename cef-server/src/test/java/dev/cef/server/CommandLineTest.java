package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cef.server.command.Cli;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLineTest {
    private static final Path PATTERN = Cef.ROOT.resolve("examples/rising-amounts.yaml");

    @TempDir
    Path folder;

    @Test
    void aWrongPatternIsShownWithItsPlace() {
        Path pattern = Cef.write(folder, "p.yaml", "define:\n  slow: speed < 5\npattern: slow slwo\n");

        Cef.run("detect", pattern, Cef.write(folder, "e.csv", "speed\n1\n"))
                .isRefusedWith("p.yaml:3:15: unknown name 'slwo'", "    pattern: slow slwo\n                  ^");
    }

    @Test
    void aMissingColumnIsNamedWithThoseThatAreThere() {
        Cef.run("detect", PATTERN, Cef.write(folder, "e.csv", "timestamp,card,sum\n1,a,2\n"))
                .isRefusedWith("rising-amounts.yaml:5:9: unknown field 'amount'", "e.csv has timestamp, card, sum");
    }

    @Test
    void wrongFlagsAreTheUsersFault() {
        Cef.run("detect", PATTERN, "e.csv", "--sortd").isRefusedWith("--sortd", "did you mean '--sorted'");
        Cef.run("forcast").isRefusedWith("did you mean 'forecast'");
        Cef.run("train", PATTERN, "e.csv", "-o", folder.resolve("m"), "--threshold=2")
                .isRefusedWith("--threshold", "from 0 to 1");
        Cef.run("generate", "card").isRefusedWith("did you mean 'cards'");
        Cef.run().isRefusedWith("Usage");
    }

    @Test
    void emitKeepsAlertsOrChangesAndAlwaysTheMatches() {
        Path events = Cef.write(
                folder,
                "cards.csv",
                Cef.run("generate", "cards", "--events=8000", "--keys=7")
                        .succeeds()
                        .out());
        Path model = folder.resolve("m");
        Cef.run("train", PATTERN, events, "-o", model).succeeds();
        List<JsonNode> all = Cef.run("forecast", model, events).records();
        Map<String, Boolean> last = new HashMap<>();
        List<JsonNode> changes = all.stream()
                .filter(record -> !record.has("positive")
                        || record.get("positive").asBoolean()
                                != Boolean.TRUE.equals(last.put(
                                        record.get("key").asText(),
                                        record.get("positive").asBoolean())))
                .toList();

        assertThat(Cef.run("forecast", model, events, "--emit=changes").records())
                .isEqualTo(changes)
                .hasSizeGreaterThan(50);
        assertThat(Cef.run("forecast", model, events, "--emit=alerts").records())
                .isEqualTo(all.stream()
                        .filter(record -> record.path("positive").asBoolean(true))
                        .toList());
        assertThat(Cef.run("detect", PATTERN, events).records())
                .isEqualTo(
                        all.stream().filter(record -> !record.has("positive")).toList());
    }

    @Test
    void theDemoFitsOneScreenAndItsAlertsAreCalibrated() {
        String shown = Cef.run("demo", "-o", folder).succeeds().out();

        assertThat(shown.lines()).hasSizeLessThanOrEqualTo(24);
        assertThat(shown).contains("match in ");
        var score = java.util.regex.Pattern.compile(
                        "(\\d+)% of .* positive forecasts came true; CEF had given them (\\d+)%")
                .matcher(shown);
        assertThat(score.find()).isTrue();
        assertThat(Integer.parseInt(score.group(1))).isCloseTo(Integer.parseInt(score.group(2)), within(8));
    }

    @Test
    void theWordHelpShowsTheHelp() {
        assertThat(Cef.run("help", "train").succeeds().out())
                .isEqualTo(Cef.run("train", "--help").out());
        assertThat(Cef.run("help").succeeds().out()).isEqualTo(Cef.run("--help").out());
    }

    @Test
    void anUnknownFieldIsShownBesideTheHeaderAndNoTitleOrRow() {
        Path pattern = Cef.write(folder, "p.yaml", "key: machine\ndefine:\n  a: status = 'x'\npattern: a\n");

        Cef.run("detect", pattern, Cef.write(folder, "titled.csv", "Report;;\nunit;state;\nu;x;\nv;y;\n"))
                .isRefusedWith("titled.csv has unit, state; name");
        Cef.run("detect", pattern, Cef.write(folder, "log.csv", "day,action\n2025-06-24,status\n"))
                .isRefusedWith("log.csv has day, action;");
    }

    @Test
    void forecastsThatShortKeysLeaveUnjudgedAreToldOf() {
        Path pattern = Cef.write(folder, "p.yaml", "key: k\ndefine:\n  a: x = 1\npattern: a a\n");
        StringBuilder rows = new StringBuilder("k,x\n");
        for (int row = 0; row < 400; row++) {
            rows.append(row / 5).append(row % 3 == 0 ? ",0\n" : ",1\n");
        }
        Path events = Cef.write(folder, "short.csv", rows.toString());

        assertThat(Cef.run("evaluate", pattern, events, "--within=4").succeeds().err())
                .contains("only 80 forecasts of 400 could be judged");
        assertThat(Cef.run("evaluate", pattern, events, "--within=1").succeeds().err())
                .doesNotContain("could be judged");
        Cef tuned = Cef.run("tune", pattern, events);
        tuned.isRefusedWith("shorten 'within'");
        assertThat(tuned.err()).doesNotContain("Infinity");
    }

    @Test
    void theShellIsToldTheValuesOfFlags() {
        assertThat(Cli.completion()).contains("\"all\" \"alerts\" \"changes\"", "\"regress\"", "\"hmm\"", "\"jsonl\"");
    }

    @Test
    void whatCopyingDidToAFileIsNamed() throws IOException {
        String pattern = "key: k\ndefine:\n  a: x = 1\npattern: a\n";
        Path events = Cef.write(folder, "e.csv", "k,x\nu,1\nu,0\n");
        Path model = folder.resolve("p.model");
        Cef.run("train", Cef.write(folder, "p.yaml", pattern), events, "-o", model)
                .succeeds();
        Files.writeString(model, Files.readString(model), StandardCharsets.UTF_16);

        Cef.run("forecast", model, events).isRefusedWith("UTF-16");
        Cef.run("detect", Cef.write(folder, "p.yaml", "```yaml\n" + pattern + "```\n"), events)
                .isRefusedWith("p.yaml:1:1", "Markdown");
        Cef.run("detect", Cef.write(folder, "p.yaml", pattern.replace("key: ", "key:\u00A0")), events)
                .isRefusedWith("p.yaml:1:5", "no-break space");
    }
}
