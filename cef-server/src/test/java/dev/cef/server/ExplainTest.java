package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainTest {
    private static final String DOORS = """
            name: doors
            key: id
            time: at
            gap: 10m
            define:
              slow: speed < 5
              fast: speed > 20
              odd: slow and speed > 7
              sure: speed is null or speed is not null
            pattern: slow slow fast
            """;
    private static final String EVENTS = """
            id,at,speed
            a,2024-05-01T10:00:00Z,1
            b,2024-05-01T10:00:30Z,1
            a,2024-05-01T10:01:00Z,2
            a,2024-05-01T10:02:00Z,
            a,2024-05-01T10:03:00Z,2
            a,2024-05-01T10:04:00Z,2
            a,2024-05-01T10:05:00Z,30
            a,2024-05-01T10:06:00Z,2
            b,2024-05-01T11:00:00Z,1
            """;

    @TempDir
    Path folder;

    @Test
    void aMissingFileIsNotTakenForAPattern() {
        Cef.run("explain", folder.resolve("none.model")).isRefusedWith("does not exist", "or a model");
    }

    @Test
    void aPatternShowsItsSymbolsItsDeadConditionsAndItsAutomaton() {
        String text = Cef.run("explain", Cef.write(folder, "p.yaml", DOORS))
                .succeeds()
                .out();

        assertThat(text)
                .contains(
                        "odd: slow and speed > 7    <- can never hold",
                        "is not null    <- always holds",
                        "  slow: speed < 5\n",
                        "Minterms: the 3 sets",
                        "  (none)\n  fast\n  slow\n",
                        "4 states",
                        "2: 1 to go, next fast",
                        "fast -> 3",
                        "3: MATCH");
    }

    @Test
    void graphvizKeepsNamesAsText() {
        Path pattern =
                Cef.write(folder, "p.yaml", "name: 'a\"b\\'\ndefine:\n  'x\"]; y': v > 1\npattern: '`x\"]; y` $'\n");

        assertThat(Cef.run("explain", pattern, "--dot").succeeds().out())
                .contains("digraph \"a\\\"b\\\\\" {", "0 -> 1 [label=\"x\\\"]; y\"];", "1 -> end");
    }

    @Test
    void aKeysRunShowsWhatHeldAndWhatBrokeIt() {
        String text = Cef.run(
                        "explain", Cef.write(folder, "p.yaml", DOORS), Cef.write(folder, "e.csv", EVENTS), "--key=a")
                .succeeds()
                .out();

        assertThat(text)
                .containsSubsequence(
                        "e.csv:2  held: slow  ->  2 to go",
                        "e.csv:4  held: slow  ->  1 to go, next fast",
                        "e.csv:5  held: (none)",
                        "broke: wanted fast, but fast was unknown (speed is missing)",
                        "e.csv:8  held: fast  ->  MATCH",
                        "2024-05-01T10:16:00Z  the episode ends: the gap passed; that broke a partial match, which wanted slow",
                        "Events: 7, matches: 1")
                .doesNotContain("e.csv:3");
    }

    @Test
    void anUnknownOrAbsentKeyIsAnsweredWithSomeThatExist() {
        Path pattern = Cef.write(folder, "p.yaml", DOORS);
        Path events = Cef.write(folder, "e.csv", EVENTS);

        Cef.run("explain", pattern, events, "--key=A").isRefusedWith("'A'", "a, b");
        Cef.run("explain", pattern, events).isRefusedWith("--key", "a, b");
    }

    @Test
    void aModelShowsThePlantedOmenWithItsCount() {
        Random random = new Random(5);
        StringBuilder events = new StringBuilder("kind\n");
        int omens = 0;
        for (int i = 0; i < 3000; i++) {
            boolean omen = random.nextInt(10) == 0;
            omens += omen ? 1 : 0;
            events.append(omen ? "omen\nstorm\n" : "calm\n");
        }
        Path file = Cef.write(folder, "e.csv", events.toString());
        Path model = folder.resolve("m");
        Cef.run(
                        "train",
                        Cef.write(
                                folder,
                                "p.yaml",
                                "define:\n  storm: kind = 'storm'\npattern: storm\nfeatures:\n  - values(kind)\n"),
                        file,
                        "--within=1",
                        "-o",
                        model)
                .succeeds();

        String text = Cef.run("explain", model).succeeds().out();

        String omen = text.lines()
                .filter(line -> line.endsWith("[kind = 'omen']"))
                .findFirst()
                .orElseThrow()
                .strip()
                .split(" ")[0];
        assertThat(text)
                .containsPattern("raise the odds.*\n.*\n +99\\.\\d% +x [\\d,.]+ +" + omens + "  " + omen + "\n")
                .containsPattern("lower the odds.*\n.*\n +0\\.0%");
        assertThat(Cef.run("explain", model, file).succeeds().out())
                .contains("from the context (none) [kind = 'omen'], seen " + omens + " times");
    }
}
