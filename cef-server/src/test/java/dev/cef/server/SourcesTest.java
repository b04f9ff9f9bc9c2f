package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.adapters.file.pattern.PatternText;
import dev.cef.adapters.file.pattern.YamlPatterns;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.syntax.EventRules;
import dev.cef.server.send.Served;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data as it comes, beyond the cases: real files, other front ends, and damaged input. */
class SourcesTest {
    private static final String STRAINED = """
            name: strained
            key: machine
            time: [day, clock]
            lookup: {file: machines.csv, on: machine}
            define: {strained: load > rated and done > due}
            pattern: strained
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "permit-advice,receipt.xes.gz,239",
        "bad-air,air-quality.csv,303",
        "room-entered,occupancy.txt,20",
        "permit-advice,receipt.parquet,239",
        "bad-air,air-quality.xlsx,303",
        "fast-ship,ships.nmea,495"
    })
    void realFilesNeedNoFlag(String pattern, String file, int matches) {
        assertThat(Cef.run("detect", Cef.shared("patterns/" + pattern + ".yaml"), Cef.shared("data/formats/" + file))
                        .records())
                .hasSize(matches);
    }

    @Test
    void lookupsAndTimesInPartsWorkInAModelTheApiAndTheServer() throws Exception {
        Path pattern = Cef.write(folder, "p.yaml", STRAINED);
        Path table = Cef.write(folder, "machines.csv", "machine;rated\nm1;10,5\nm2;50\n");
        // As text, the first row's times are in the other order.
        Path events = Cef.write(folder, "e.csv", """
                machine,day,clock,load,due,done
                m1,2024-03-05,09:00:00,11,2024-05-02T12:00:00+02:00,2024-05-02T11:00:00Z
                m2,2024-03-05,09:00:01,11,2024-05-02T12:00:00+02:00,2024-05-02T11:00:00Z
                """);
        String expected = Cef.run("detect", pattern, events).succeeds().out();
        assertThat(expected).hasLineCount(1).contains("\"m1\"", "2024-03-05T09:00:00Z");

        List<String> found = new ArrayList<>();
        dev.cef.api.Cef.create()
                .compile(pattern)
                .detect(match -> found.add(match.key() + " " + match.time().orElseThrow()))
                .feed(Map.of(
                        "machine",
                        "m1",
                        "day",
                        "2024-03-05",
                        "clock",
                        "09:00:00",
                        "load",
                        11,
                        "due",
                        "2024-05-02T12:00:00+02:00",
                        "done",
                        "2024-05-02T11:00:00Z"));
        assertThat(found).containsExactly("m1 2024-03-05T09:00:00Z");

        try (Served server = new Served(folder.resolve("server"), "--deploy", pattern)) {
            assertThat(Cef.run("send", "--to", server.address(), "strained", events)
                            .succeeds()
                            .out())
                    .isEqualTo(expected);
        }

        Cef.run("train", pattern, events, "-o", folder.resolve("m")).succeeds();
        Files.delete(table);
        assertThat(Cef.run("forecast", folder.resolve("m"), events).records("match"))
                .hasSize(1);
    }

    @Test
    void aPatternThatIsWrittenOutKeepsItsLookupAndItsTime() {
        YamlPatterns patterns = new YamlPatterns();
        String written =
                PatternText.of(patterns.parse(new dev.cef.domain.fault.Source("p.yaml", STRAINED), Limits.STANDARD));
        EventRules rules = patterns.parse(new dev.cef.domain.fault.Source("q.yaml", written), Limits.STANDARD)
                .events();

        assertThat(rules.timeParts()).extracting(part -> part.value()).containsExactly("day", "clock");
        assertThat(rules.lookups())
                .extracting(lookup -> lookup.file().value() + " " + lookup.on().value())
                .containsExactly("machines.csv machine");
    }

    @Test
    void aTableWithTwoRowsForOneValueIsRefused() {
        Cef.write(folder, "machines.csv", "machine,rated\nm1,1\nm1,2\n");

        Cef.run("explain", Cef.write(folder, "p.yaml", STRAINED))
                .isRefusedWith("machines.csv:3", "'m1' has a row already");
    }

    @Test
    void aTableWithNoRowsIsRefused() {
        Cef.write(folder, "machines.csv", "machine,rated\n");
        Cef.run("explain", Cef.write(folder, "p.yaml", STRAINED)).isRefusedWith("p.yaml", "no rows");
    }

    @Test
    void aWrapperMayHoldWhatOtherJsonMay() {
        Path events = Cef.write(
                folder,
                "e.json",
                "// exported\n{\"data\": [\n{\"step\": \"pack\", \"x\": NaN},\n{\"step\": \"pack\", \"x\": 1,},\n]}");
        assertThat(Cef.run("detect", pattern("step"), events).records()).hasSize(2);
    }

    @Test
    void aTablesWordsServeAsText() {
        Cef.write(folder, "sizes.csv", "id,model,size\na,P100,3\nb,P200,large\n");
        Path pattern = Cef.write(
                folder,
                "p.yaml",
                "version: 2\nlookup: {file: sizes.csv, on: id}\npattern: it\ndefine:\n  it: model = 'P200'");

        assertThat(Cef.run("detect", pattern, Cef.write(folder, "e.csv", "id\na\nb\n"), "--with=size")
                        .records())
                .extracting(record -> record.at("/fields/size").asText())
                .containsExactly("large");
    }

    @Test
    void aLookedUpCellThatIsNoNumberIsRefused() {
        Cef.write(folder, "machines.csv", "machine,rated\nm1,NA\nm2,12 kW\n");
        Cef.run("explain", Cef.write(folder, "p.yaml", STRAINED.replace("> rated", "> rated + 1")))
                .isRefusedWith("'m2' has '12 kW'");
    }

    @Test
    void xmlReadsNoOtherFile() {
        Path other = Cef.write(folder, "other.txt", "pack");
        String xes = "<?xml version=\"1.0\"?><!DOCTYPE log [<!ENTITY e SYSTEM \"" + other.toUri()
                + "\">]>\n<log><trace><event><string key=\"message\" value=\"x\">&e;</string></event></trace></log>";

        Cef.run("detect", pattern("message"), Cef.write(folder, "e.xes", xes)).isRefusedWith("e.xes:2", "entities");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '\'',
            value = {
                "path | 192.0.2.1 - - [05/Mar/2024:10:00:00 +0100] \"GET pack HTTP/1.1\" 404 12 \"-\" \"agent\"",
                "message | Dec 31 23:59:58 box gate[41]: pack",
                "message | 2024-03-05T10:00:00.123+01:00 box gate: pack",
                "message | <34>1 2024-03-05T10:00:00Z box gate 41 ID47 [a b=\"c\"] pack",
                "message | <log><trace><event><date key=\"time\" value=\"2024-03-05T10:00:00Z\"/><string key=\"message\" value=\"pack\"/></event></trace></log>",
                "message | {\"meta\":{\"n\":1,\"rows\":[{\"time\":\"2024-03-05T10:00:00Z\",\"message\":\"pack\"}]}}"
            })
    void aFormatIsReadInEachSpellingAndItsDamageIsNeverAFaultOfOurs(String field, String text) throws IOException {
        Path pattern = Cef.write(folder, "t.yaml", "time: time\n" + Files.readString(pattern(field)));
        Path file = folder.resolve("events");
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16)) {
            for (String end : List.of("", "\n", "\r\n", "\r", " \n\n")) {
                Files.writeString(file, text + end, charset);
                assertThat(Cef.run("detect", pattern, file, "--year=2023").records())
                        .hasSize(1);
            }
        }
        Random random = new Random(1);
        for (int round = 0; round < 60; round++) {
            byte[] bytes = (text + "\n" + (text.endsWith("}") || text.endsWith(">") ? "" : text))
                    .getBytes(StandardCharsets.UTF_8);
            bytes[random.nextInt(bytes.length)] =
                    (byte) (random.nextBoolean() ? random.nextInt(256) : "\"[]<>{} -:".charAt(random.nextInt(10)));
            Files.write(file, Arrays.copyOf(bytes, round % 3 == 0 ? random.nextInt(bytes.length) : bytes.length));
            Cef run = Cef.run("detect", pattern, file, "--year=2023");
            assertThat(run.status()).as(run.err()).isIn(0, 2);
        }
    }

    private Path pattern(String field) {
        return Cef.write(folder, "p.yaml", "define: {a: " + field + " = 'pack'}\npattern: a\n");
    }
}
