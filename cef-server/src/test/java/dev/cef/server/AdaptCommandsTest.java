package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdaptCommandsTest {
    private static final String PATTERN = """
            name: hot
            key: id
            define:
              high: x > 5
            pattern: high high
            features:
              - bins(x, 2, 4, 8)
            model:
              order: 2
            """;

    @TempDir
    Path folder = Path.of("");

    private Path pattern = Path.of("");
    private Path first = Path.of("");
    private Path second = Path.of("");
    private Path model = Path.of("");

    @BeforeEach
    void writeFiles() {
        pattern = Cef.write(folder, "hot.yaml", PATTERN);
        first = events("a", 3, 7);
        second = events("b", 0, 20);
        model = folder.resolve("hot.cef");
    }

    @Test
    void anUpdateGivesTheModelOfAllTheFiles() {
        for (String scope : new String[] {"--scope=global", "--scope=key"}) {
            Path both = folder.resolve("both.cef");
            Path other = folder.resolve("other.cef");
            Cef.run("train", pattern, first, second, "-o", both, scope, "--end-episodes")
                    .succeeds();
            Cef.run("train", pattern, first, "-o", model, scope, "--end-episodes")
                    .succeeds();
            Cef.run("train", pattern, second, "--update", model, "-o", other, "--end-episodes")
                    .succeeds();
            assertThat(Cef.run("train", "--update", model, second, "--end-episodes")
                            .succeeds()
                            .err())
                    .contains("added 5,000 events");
            assertThat(model).hasSameBinaryContentAs(both).hasSameBinaryContentAs(other);
        }
    }

    @Test
    void anUpdateKeepsLearnedBinsAndFoundFeatures() {
        for (String feature : new String[] {"quantiles(x, 3)", "auto(x)"}) {
            Cef.write(folder, "hot.yaml", PATTERN.replace("bins(x, 2, 4, 8)", feature));
            Cef.run("train", pattern, first, "-o", model).succeeds();
            String before = Cef.run("forecast", model, first).succeeds().out();
            Cef.run("train", "--update", model, pattern, second).succeeds();
            assertThat(Cef.run("forecast", model, first).succeeds().out()).isNotEqualTo(before);
        }
    }

    @Test
    void anUpdateIsRefusedOnceAFileThatThePatternNamesHasChanged() {
        Cef.write(folder, "hot.yaml", "define:\n  near: DistanceTo('Brest', 'ports.csv') < 2\npattern: near near\n");
        Cef.write(folder, "ports.csv", "name,lon,lat\nBrest,-4.5,48.4\n");
        Path track = Cef.write(folder, "track.csv", "lon,lat\n" + "-4.5,48.4\n-4.5,48.4\n-5,48\n".repeat(20));
        Cef.run("train", pattern, track, "-o", model).succeeds();
        Cef.run("train", "--update", model, pattern, track).succeeds();

        Cef.write(folder, "ports.csv", "name,lon,lat\nBrest,-5,48\n");
        Cef.run("train", "--update", model, pattern, track).isRefusedWith("hot.cef", "another 'ports.csv'");
        Cef.run("train", "--update", model, track).succeeds();
    }

    @Test
    void forecastTellsOfDriftAndTheLiveScore() {
        Cef.run("train", pattern, first, "-o", model).succeeds();
        Cef adapted = Cef.run("forecast", model, second, "--adapt", "--half-life=1000");
        assertThat(adapted.err()).contains("live Brier score", "drift: the stream stopped fitting");
        assertThat(adapted.records("match"))
                .isEqualTo(Cef.run("detect", pattern, second).records("match"));
        assertThat(Cef.run("forecast", model, first, "--adapt", "--half-life=1000")
                        .succeeds()
                        .err())
                .doesNotContain("drift");
    }

    @Test
    void whatCannotLearnOnIsRefused() {
        Cef.run("train", pattern, first, "-o", model, "--model=hmm").succeeds();
        Cef.run("train", "--update", model, second).isRefusedWith("hmm", "train anew");
        Cef.run("forecast", model, second, "--adapt").isRefusedWith("hot.cef", "--model tree");
        Cef.run("train", pattern, first, "-o", model, "--scope=key").succeeds();
        Cef.run("forecast", model, second, "--adapt").isRefusedWith("--scope global");
        Cef.run("forecast", model, second, "--half-life=900").isRefusedWith("add --adapt");
        Cef.run("forecast", model, second, "--scope=global", "--adapt", "--half-life=9")
                .isRefusedWith("--half-life", "500");
        Cef.write(folder, "hot.yaml", PATTERN.replace("x > 5", "x > 6"));
        Cef.run("train", "--update", model, pattern, second).isRefusedWith("another pattern");
        Cef.run("train", pattern, second).isRefusedWith("-o MODEL");
        Cef.run("train", pattern, "-o", model).isRefusedWith("EVENTS");
    }

    private Path events(String name, int least, int beyond) {
        Random random = new Random(least);
        StringBuilder rows = new StringBuilder("id,x\n");
        for (int i = 0; i < 5_000; i++) {
            rows.append(name)
                    .append(random.nextInt(5))
                    .append(',')
                    .append(random.nextInt(least, beyond))
                    .append('\n');
        }
        return Cef.write(folder, name + ".csv", rows.toString());
    }
}
