package dev.cef.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandardInputTest {
    private static final String WILD = "4000000000";

    @TempDir
    Path folder;

    private Path pattern(String pattern) {
        return Cef.write(
                folder, "p.yaml", "name: p\nkey: k\ntime: t\ngap: 1h\ndefine:\n  a: x > 0\npattern: " + pattern + "\n");
    }

    /** Rows are parted by spaces. */
    private Cef detect(String pattern, String rows, String... flags) {
        Object[] arguments = Stream.concat(
                        Stream.of("detect", pattern(pattern).toString(), "-"), List.of(flags).stream())
                .toArray();
        return Cef.withInput("t,k,x\n" + rows.replace(' ', '\n'), arguments);
    }

    private static List<String> matches(Cef run) {
        return run.records().stream()
                .map(record -> record.get("key").asText() + record.get("index"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4})
    void oneWildTimeAnywhereLeavesOtherKeysAlone(int place) {
        List<String> rows =
                new ArrayList<>(List.of("1700000001,a,1", "1700000002,b,1", "1700000003,a,1", "1700000004,b,1"));
        for (String wild : List.of(WILD, "1000000000")) {
            rows.add(place, wild + ",w,0");
            for (String lateness : List.of("0", "2s")) {
                String input = String.join(" ", rows);
                assertThat(matches(detect("a a", input, "--lateness", lateness)))
                        .containsExactly("a2", "b2");
                assertThat(matches(detect("a $", input, "--lateness", lateness)))
                        .isEmpty();
            }
            rows.remove(place);
        }
    }

    @Test
    void aWildFirstEventDoesNotMakeItsOwnKeyLate() {
        Cef run = detect("a a", WILD + ",a,1 1700000001,a,1 1700000002,a,1");
        assertThat(matches(run)).containsExactly("a2");
        assertThat(run.err()).contains("1 row set aside for a wild time", "<stdin>:2");
    }

    @Test
    void aJumpEndsEpisodesOnlyIfAnotherKeyConfirmsIt() {
        assertThat(matches(detect("a $", "1,a,1 2,a,1 900000,b,0 900001,c,0"))).containsExactly("a2");
        assertThat(matches(detect("a $", "1,a,1 2,a,1 900000,b,0 900001,b,0"))).isEmpty();
    }

    @Test
    void aLastEventAfterALongSilenceCountsForItsOwnKey() {
        String rows = "1,a,1 2,b,1 900000,a,1";
        assertThat(matches(detect("a", rows))).containsExactly("a1", "b1", "a1");
        assertThat(detect("a $", rows, "--end-episodes").records())
                .extracting(record -> record.get("time").asText())
                .containsExactly("1970-01-01T01:00:01Z", "1970-01-11T10:00:00Z", "1970-01-01T00:00:02Z");
    }

    @Test
    void stragglersAreAwaitedOrSetAside() {
        String rows = "10,a,1 30,a,0 20,a,1";
        assertThat(matches(detect("a a", rows, "--lateness=10s"))).containsExactly("a2");
        Cef late = detect("a a", rows);
        assertThat(matches(late)).isEmpty();
        assertThat(late.err()).contains("<stdin>:4", "--lateness");
        detect("a a", rows, "--strict").isRefusedWith("<stdin>:4");
        detect("a a", rows, "--sorted").isRefusedWith("<stdin>:4", "steps back");
        detect("a a", rows, "--lateness=soon").isRefusedWith("--lateness", "not a duration");
    }

    @Test
    void rejectsKeepLateAndWildRowsWhole() throws IOException {
        Path rejects = folder.resolve("rejects.jsonl");
        StringBuilder rows = new StringBuilder();
        for (int time = 10; time < 10 + 2047; time++) {
            rows.append(time).append(",a,0 ");
        }
        detect("a", rows + "9000,a,7 2060,a,0 5,a,8", "--max-jump=1m", "--rejects=" + rejects)
                .succeeds();
        assertThat(Files.readString(rejects, UTF_8))
                .hasLineCount(2)
                .containsSubsequence("\"type\":\"wild\"", "\"9000,a,7\"", "\"type\":\"late\"", "\"5,a,8\"");
    }

    @Test
    void theFirstRowsSettleDayOrMonthOrItIsAsked() {
        assertThat(detect("a", "03/04/17,a,1 25/04/17,a,0").succeeds().out()).contains("2017-04-03");
        detect("a", "03/04/17,a,1 04/04/17,a,0").isRefusedWith("--time-format");
        detect("a", "03/04/17,a,1 ".repeat(200_000) + "25/04/17,a,0").isRefusedWith("--time-format");
    }

    @Test
    void amongFilesItIsSearchedToItsEndAndLosesNoRow() {
        Path file = Cef.write(folder, "e.csv", "t,k,x\n");
        String rows = "t,k,x\n" + "03/04/17,a,0\n".repeat(400_000) + "03/04/17,a,1\n25/04/17,b,1\n";
        assertThat(matches(Cef.withInput(rows, "detect", pattern("a"), file, "-")))
                .containsExactly("a400001", "b1");
    }

    @Test
    void amongFilesItIsSortedWithThem() {
        Path file = Cef.write(folder, "e.csv", "t,k,x\n2,a,1\n");
        assertThat(matches(Cef.withInput("k;t;x\na;3;0\na;1;1\n", "detect", pattern("a a"), file, "-")))
                .containsExactly("a2");
        Cef.withInput("t,k,x\n", "detect", pattern("a"), "-", "-").isRefusedWith("only once");
        Cef.withInput("", "detect", pattern("a"), "-").isRefusedWith("<stdin>", "empty");
    }

    @Test
    void everyCommandReadsItAsItWouldTheFile() throws IOException {
        String rows = "t,k,x\n1,a,1\n2,a,0\n3,a,1\n4,a,1\n";
        Path file = Cef.write(folder, "e.csv", rows);
        Path pattern = pattern("a a");
        Path model = folder.resolve("m");
        Cef.run("train", pattern, file, "-o", model).succeeds();
        byte[] fromFile = Files.readAllBytes(model);
        Cef.withInput(rows, "train", pattern, "-", "-o", model).succeeds();
        assertThat(model).hasBinaryContent(fromFile);
        assertThat(Cef.withInput(rows, "forecast", model, "-").records())
                .hasSize(5)
                .isEqualTo(Cef.run("forecast", model, file).records());
        assertThat(Cef.withInput(rows, "explain", model, "-", "--key=a")
                        .succeeds()
                        .out()
                        .replace("<stdin>", ""))
                .isEqualTo(Cef.run("explain", model, file, "--key=a").out().replace(file.toString(), ""));
    }
}
