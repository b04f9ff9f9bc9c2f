package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A folder of patterns or models runs in one read. */
class FolderTest {
    private static final Map<String, String> RULES = Map.of(
            "by-user", "key: user\ngap: 5s\ndefine: {a: x > 4}\npattern: a a\n",
            "by-host", "key: host\ngap: 3s\ndefine: {a: x > 2}\npattern: a $\n",
            "by-both", "key: [user, host]\nuntil: x = 0\ndefine: {a: x < 9}\npattern: a $\nmeasures: {last: a.x}\n",
            "all", "where: x > 1\ndefine: {a: host = 'h1'}\npattern: a a\n");

    @TempDir
    Path folder;

    private Path rules;
    private Path events;

    @BeforeEach
    void write() throws IOException {
        rules = Files.createDirectory(folder.resolve("rules"));
        RULES.forEach((name, text) ->
                Cef.write(rules, name.hashCode() + ".yaml", "version: 2\nname: " + name + "\ntime: t\n" + text));
        Cef.write(rules, "notes.txt", "no pattern");
        Random random = new Random(1);
        events = Cef.write(
                folder,
                "e.csv",
                "t,user,host,x\n"
                        + IntStream.range(0, 2500)
                                .mapToObj(row -> 2 * row + "," + (row % 50 == 7 ? "" : "u" + random.nextInt(3)) + ",h"
                                        + random.nextInt(2) + "," + random.nextInt(10) + "\n")
                                .collect(Collectors.joining()));
    }

    @Test
    void eachPatternGivesItsOwnRecordsAndTheyComeByEventAndThenByName() {
        List<JsonNode> alone = new ArrayList<>();
        for (String name : new TreeSet<>(RULES.keySet())) {
            List<JsonNode> own = Cef.run("detect", rules.resolve(name.hashCode() + ".yaml"), events, "--with=x")
                    .records();
            assertThat(own).as(name).isNotEmpty();
            alone.addAll(own);
        }
        // Events fall on even seconds and gaps end on odd ones, so the order of events is that of the times.
        alone.sort(Comparator.comparing(record -> record.get("time").asText()));
        assertThat(Cef.run("detect", rules, events, "--with=x").records().equals(alone))
                .isTrue();
    }

    @Test
    void standardInputGivesTheRecordsOfTheFile() throws IOException {
        assertThat(Cef.withInput(Files.readString(events), "detect", rules, "-").records())
                .containsExactlyInAnyOrderElementsOf(
                        Cef.run("detect", rules, events).records());
    }

    @Test
    void aModelStandsForItsPatternUnderOneHeader() {
        Cef.run("train", rules.resolve("by-user".hashCode() + ".yaml"), events, "-o", rules.resolve("m"))
                .succeeds();
        Cef run = Cef.run("forecast", rules, events);
        assertThat(run.records().stream()
                        .filter(record -> record.get("pattern").asText().equals("by-user"))
                        .toList())
                .isEqualTo(Cef.run("forecast", rules.resolve("m"), events).records());
        assertThat(run.err()).contains("gives matches alone");
        List<String> csv = Cef.run("forecast", rules, events, "--format=csv")
                .succeeds()
                .out()
                .lines()
                .toList();
        assertThat(csv)
                .hasSize(run.records().size() + 1)
                .allMatch(line -> line.split(",", -1).length == csv.get(0).split(",").length);
        assertThat(Cef.run("detect", rules, events, "--format=table").out())
                .containsOnlyOnce("pattern")
                .contains("by-both");
    }

    @Test
    void whatCannotShareAReadIsRefused() {
        Cef.run("train", rules, events, "-o", folder.resolve("m")).isRefusedWith("a folder", "cef detect");
        Cef.write(rules, "other.yaml", "time: x\ndefine: {a: x > 1}\npattern: a\n");
        Cef.run("detect", rules, events).isRefusedWith("'all' and 'other' differ in 'time'");
        Cef.write(rules, "other.yaml", "name: all\ntime: t\ndefine: {a: x > 1}\npattern: a\n");
        Cef.run("detect", rules, events).isRefusedWith("both named 'all'");
    }
}
