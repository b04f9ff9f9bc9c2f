package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sentences are encoded here from the standard's layout of bits, apart from the library that decodes them. */
class AisSentencesTest {
    private static final String CLASS_A = payload(
            6,
            1,
            2,
            0,
            30,
            227_000_001,
            4,
            0,
            8,
            -128,
            10,
            123,
            1,
            0,
            28,
            -2_700_000,
            27,
            28_950_000,
            12,
            905,
            9,
            91,
            31,
            0);
    private static final String SENTENCE = sentence("1,1,,A," + CLASS_A + ",0");

    @TempDir
    Path folder;

    @Test
    void eachKindOfPositionIsReadAndWhatIsNotAvailableIsMissing() {
        String none = payload(
                6, 18, 2, 0, 30, 2, 8, 0, 10, 1023, 1, 0, 28, 181 * 600_000, 27, 91 * 600_000, 12, 3600, 9, 511, 35, 0);
        String far = payload(6, 27, 2, 0, 30, 3, 6, 0, 18, -2700, 17, -900, 6, 63, 9, 90, 2, 0);
        assertThat(fields(detect(SENTENCE, sentence("1,1,,B," + none + ",0"), sentence("1,1,,B," + far + ",0"))))
                .containsExactly(
                        "null 227000001 1 -4.500000 48.250000 12.3 90.5 91",
                        "null 2 18 null null null null null",
                        "null 3 27 -4.500000 -1.500000 null 90 null");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\s:r1,c:1700000000*5A\\%s",
                "\\c:1700000000000*00\\%s",
                "%s,r003669945,1700000000",
                "1700000000,%s",
                "2023-11-14 22:13:20 %s",
                "[20231114T221320.000Z]%s"
            })
    void theTimeComesFromATagBlockOrAStamp(String line) {
        assertThat(Cef.run(
                                "detect",
                                Cef.write(folder, "t.yaml", "time: time\ndefine: {a: sog > 1}\npattern: a\n"),
                                Cef.write(folder, "e", line.formatted(SENTENCE)))
                        .records())
                .singleElement()
                .asString()
                .contains("2023-11-14T22:13:20Z");
    }

    @Test
    void partsAreJoinedAcrossOtherLinesAndWhatIsBrokenIsCounted() {
        Cef run = detect(
                sentence("2,1,3,A," + CLASS_A.substring(0, 9) + ",0"),
                "$GPGGA,1,2*00",
                sentence("2,1,4,A," + CLASS_A.substring(0, 9) + ",0"),
                sentence("1,1,,B,,0"),
                sentence("2,2,3,A," + CLASS_A.substring(9) + ",0"),
                SENTENCE.replace("1,1,,A", "1,1,,B"),
                SENTENCE,
                SENTENCE);
        assertThat(fields(run)).hasSize(3).containsOnly("null 227000001 1 -4.500000 48.250000 12.3 90.5 91");
        assertThat(run.err()).contains("set aside 2 rows", "e:6");
    }

    @Test
    void aTableWithSentencesInAColumnStaysATable() {
        assertThat(Cef.run(
                                "detect",
                                Cef.write(folder, "t.yaml", "define: {a: raw like '!%'}\npattern: a\n"),
                                Cef.write(folder, "e", "at;raw\n1;" + SENTENCE))
                        .records())
                .hasSize(1);
    }

    @Test
    void anyPayloadGivesAnEventOrABadRow() {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(Collections.nCopies(4000, SENTENCE));
        for (int line = 0; line < 3000; line++) {
            String payload = armoured(random.ints(1 + random.nextInt(80), 0, 64));
            StringBuilder text = new StringBuilder(sentence((1 + random.nextInt(2)) + "," + (1 + random.nextInt(2))
                    + ",,A," + payload + "," + random.nextInt(6)));
            if (line % 4 == 0) {
                text.setCharAt(random.nextInt(text.length()), (char) (' ' + random.nextInt(95)));
            }
            lines.add(text.toString());
        }
        assertThat(detect(lines.toArray(String[]::new)).records().size()).isGreaterThan(4100);
    }

    private Cef detect(String... lines) {
        return Cef.run(
                "detect",
                Cef.write(folder, "p.yaml", "define: {a: true}\npattern: a\n"),
                Cef.write(folder, "e", String.join("\r\n", lines)),
                "--with=time,mmsi,type,lon,lat,sog,cog,heading");
    }

    private static List<String> fields(Cef run) {
        return run.records().stream()
                .map(record -> java.util.stream.StreamSupport.stream(
                                record.get("fields").spliterator(), false)
                        .map(JsonNode::asText)
                        .collect(Collectors.joining(" ")))
                .toList();
    }

    private static String sentence(String fields) {
        String body = "AIVDM," + fields;
        return "!%s*%02X".formatted(body, body.chars().reduce(0, (sum, c) -> sum ^ c));
    }

    /** From each field's width in bits and its value. */
    private static String payload(int... widthsAndValues) {
        StringBuilder bits = new StringBuilder();
        for (int at = 0; at < widthsAndValues.length; at += 2) {
            for (int bit = widthsAndValues[at] - 1; bit >= 0; bit--) {
                bits.append((long) widthsAndValues[at + 1] >> bit & 1);
            }
        }
        return armoured(IntStream.range(0, bits.length() / 6)
                .map(six -> Integer.parseInt(bits.substring(6 * six, 6 * six + 6), 2)));
    }

    private static String armoured(IntStream sixes) {
        return sixes.mapToObj(six -> Character.toString(six + (six < 40 ? 48 : 56)))
                .collect(Collectors.joining());
    }
}
