package dev.cef.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** Parquet, workbooks and packed files give what the same table gives as CSV. */
class FormatsTest {
    private static final Path FILES = Cef.ROOT.resolve("cef-server/src/test/resources/formats");
    private static final String PATTERN = """
            version: 2
            name: any
            key: id
            time: time
            define: {a: true}
            pattern: a
            measures: {price: a.price + 0, high: a.level > 0.1, level: a.level + 0, state: lower(a.state), urgent: a.urgent and true}
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "none.parquet",
                "snappy.parquet",
                "gzip.parquet",
                "zstd.parquet",
                "lz4.parquet",
                "brotli.parquet",
                "millis.parquet",
                "nanos.parquet",
                "int96.parquet",
                "delta.parquet",
                "book.xlsx",
                "book-1904.xlsx"
            })
    void whatOtherProgramsWroteGivesTheRecordsOfTheCsvAndItsDamageIsNeverAFaultOfOurs(String name) throws IOException {
        assertThat(detect(FILES.resolve(name)).succeeds().out())
                .hasLineCount(60)
                .isEqualTo(detect(FILES.resolve("plain.csv")).out());
        Random random = new Random(1);
        for (int round = 0; round < 25; round++) {
            byte[] bytes = Files.readAllBytes(FILES.resolve(name));
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
            Cef run = detect(Files.write(
                    folder.resolve("damaged"),
                    round % 5 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes));
            if (run.status() != 0) {
                run.isRefusedWith("damaged");
            }
        }
    }

    @Test
    void aTimeWithoutAZoneIsInTheZoneThatIsGivenWhateverTheTimeFormat() {
        for (String zone : List.of("--zone=+02:00", "--zone=Europe/Paris")) {
            String local = detect(FILES.resolve("plain.csv"), zone).succeeds().out();
            assertThat(detect(FILES.resolve("nanos.parquet"), zone, "--time-format=dd/MM/yyyy")
                            .out())
                    .isEqualTo(local);
            assertThat(detect(FILES.resolve("book.xlsx"), zone).out()).isEqualTo(local);
            assertThat(detect(FILES.resolve("millis.parquet"), zone).out())
                    .isEqualTo(detect(FILES.resolve("plain.csv")).out());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"day", "midnight"})
    void nestedColumnsAreAsInJsonAndADateJoinsItsTimeOfDay(String date) {
        String rule = "define: {a: true}\npattern: a\n";
        List<JsonNode> records = Cef.run(
                        "detect",
                        Cef.write(folder, "n.yaml", "time: [" + date + ", clock]\n" + rule),
                        FILES.resolve("nested.parquet"),
                        "--with=pos.lon,POS.port.name,pos.port,at.1,at,tags.colour")
                .records();
        assertThat(records.get(0).get("fields").elements())
                .toIterable()
                .extracting(JsonNode::asText)
                .containsExactly("1.5", "Brest", "{\"name\":\"Brest\"}", "5", "[4,5]", "red");
        assertThat(records.get(2).get("fields").elements()).toIterable().allMatch(JsonNode::isNull);
        assertThat(records.get(2).get("time").asText()).isEqualTo("2024-03-05T09:00:02Z");
        assertThat(Cef.run(
                                "detect",
                                Cef.write(folder, "d.yaml", "time: " + date + "\n" + rule),
                                FILES.resolve("nested.parquet"))
                        .err())
                .contains("a date alone", "clock]");
    }

    @Test
    void aSheetIsChosenByNameOrNumber() {
        assertThat(detect(FILES.resolve("book.xlsx"), "--sheet=2").records()).hasSize(60);
        detect(FILES.resolve("book.xlsx"), "--sheet=about").isRefusedWith("unknown field", "the sheet 'About'");
        detect(FILES.resolve("book.xlsx"), "--sheet=Reading").isRefusedWith("did you mean 'Readings'");
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void oneTableGivesTheSameRecordsInEveryFormatAndPacking(int seed) throws IOException {
        Random random = new Random(seed);
        List<List<String>> rows = IntStream.range(0, 1100 * seed)
                .mapToObj(row -> List.of(
                        "k" + random.nextInt(seed == 2 ? 2000 : 9),
                        Instant.ofEpochSecond(1_700_000_000L + random.nextInt(100_000))
                                .toString(),
                        random.nextInt(9) == 0 ? "" : String.valueOf(random.nextInt(4000) / 8.0 - 100),
                        List.of("", "open", "zu spät", "a&b").get(random.nextInt(4))))
                .toList();
        Path pattern = Cef.write(
                folder,
                "r.yaml",
                "version: 2\nkey: id\ntime: time\ndefine: {a: x > 0 or s = 'zu spät'}\npattern: a a\nmeasures: {x: a.x + 0}\n");
        Map<String, byte[]> forms = Tables.inEachFormat(List.of("id", "time", "x", "s"), rows, folder);
        String expected = Cef.run("detect", pattern, Files.write(folder.resolve("e"), forms.get("csv")), "--with=s")
                .succeeds()
                .out();
        assertThat(expected.lines().count()).isGreaterThan(100);
        for (Map.Entry<String, byte[]> form : forms.entrySet()) {
            for (String packing : List.of(
                    "none", List.of("gzip", "zstd", "bzip2", "xz", "zip").get((seed + random.nextInt(5)) % 5))) {
                List<Object> command = new ArrayList<>(List.of(
                        "detect",
                        pattern,
                        Files.write(folder.resolve("e"), pack(packing, form.getValue())),
                        "--with=s"));
                if (form.getKey().equals("lines")) {
                    command.add("--lines=^(?<id>[^~]*)~(?<time>[^~]*)~(?<x>[^~]*)~(?<s>.*)$");
                }
                assertThat(Cef.run(command.toArray()).succeeds().out().equals(expected))
                        .as(form.getKey() + " in " + packing)
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"gzip", "zstd", "bzip2", "xz", "zip"})
    void aPackedFileIsReadWholeOrRefused(String packing) throws IOException {
        String expected = detect(FILES.resolve("plain.csv")).out();
        for (String name : List.of("plain.csv", "snappy.parquet", "book.xlsx")) {
            byte[] packed = pack(packing, Files.readAllBytes(FILES.resolve(name)));
            assertThat(detect(Files.write(folder.resolve("e"), packed)).out()).isEqualTo(expected);
            assertThat(detect(Files.write(folder.resolve("e"), pack("gzip", packed)))
                            .out())
                    .isEqualTo(expected);
            detect(Files.write(folder.resolve("e"), Arrays.copyOf(packed, packed.length - 30)))
                    .isRefusedWith("cut off or damaged");
        }
    }

    @Test
    void theEntriesOfAnArchiveAreSeveralFiles() throws IOException {
        Map<String, byte[]> entries = new LinkedHashMap<>();
        entries.put("README.md", "About".getBytes(UTF_8));
        entries.put("__MACOSX/._a.csv", new byte[9]);
        entries.put(
                "d/a.csv",
                "id,time,price,level,state,urgent\n1,2025-01-01,1,1,a,true\n,2025-01-02,1,1,a,true\n".getBytes(UTF_8));
        entries.put("b.parquet", Files.readAllBytes(FILES.resolve("zstd.parquet")));
        Cef run = detect(Files.write(folder.resolve("all.zip"), Tables.zip(entries)));
        assertThat(run.records()).hasSize(61).last().asString().contains("2025-01-01");
        assertThat(run.err()).contains("all.zip/d/a.csv:3", "README.md was passed over");
    }

    @ParameterizedTest
    @ValueSource(strings = {"zstd", "zip"})
    void whatSwellsPastTheLimitIsRefused(String packing) throws IOException {
        Path file = folder.resolve("bomb");
        byte[] comments = ("#" + " ".repeat(998) + "\n").repeat(1000).getBytes(UTF_8);
        try (OutputStream out = packer(packing, Files.newOutputStream(file))) {
            out.write(Files.readAllBytes(FILES.resolve("plain.csv")));
            for (int megabyte = 0; megabyte < 110; megabyte++) {
                out.write(comments);
            }
        }
        detect(file).isRefusedWith("bomb", "--max-swell");
        assertThat(detect(file, "--max-swell=100000").records()).hasSize(60);
    }

    @Test
    void aWorkbookReadsNoEntityAndNoCellBeyondTheLastColumn() throws IOException {
        Path other = Cef.write(folder, "other.txt", "secret");
        String header = "<row r=\"1\"><c r=\"A1\" t=\"inlineStr\"><is><t>&e;</t></is></c></row>";
        Cef run = detect(Files.write(
                folder.resolve("e.xlsx"),
                Tables.workbook("<!DOCTYPE w [<!ENTITY e SYSTEM \"" + other.toUri() + "\">]>", header)));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).doesNotContain("secret");
        detect(Files.write(
                        folder.resolve("e.xlsx"),
                        Tables.workbook("", "<row r=\"1\"><c r=\"ZZZZZZ1\"><v>1</v></c></row>")))
                .isRefusedWith("last column");
    }

    @Test
    void recordsInParquetAreThoseOfJsonLines() throws IOException {
        Path model = folder.resolve("m");
        Cef.run(
                        "train",
                        Cef.write(folder, "p.yaml", PATTERN.replace("{a: true}", "{a: level > 1}")),
                        FILES.resolve("plain.csv"),
                        "-o",
                        model)
                .succeeds();
        Object[] forecast = {"forecast", model, FILES.resolve("plain.csv"), "--distribution", "--with=state"};
        List<JsonNode> expected = Cef.run(forecast).records();
        Path written = Files.write(
                folder.resolve("r.parquet"),
                Cef.bytes(Stream.concat(Stream.of(forecast), Stream.of("--format=parquet"))
                        .toArray()));
        List<String> paths = List.of(
                "type",
                "key",
                "time",
                "index",
                "probability",
                "positive",
                "interval.end",
                "distribution.1",
                "fields.state",
                "measures.price",
                "measures.high");
        List<JsonNode> read = Cef.run(
                        "detect",
                        Cef.write(folder, "all.yaml", "define: {a: true}\npattern: a\n"),
                        written,
                        "--with=" + String.join(",", paths))
                .records();
        assertThat(read).hasSameSizeAs(expected);
        for (int row = 0; row < read.size(); row++) {
            for (String path : paths) {
                JsonNode wanted = expected.get(row).at("/" + path.replace('.', '/'));
                JsonNode got = read.get(row).get("fields").get(path);
                assertThat(wanted.isNumber() ? (Object) got.asDouble() : got.asText(null))
                        .as(path)
                        .isEqualTo(wanted.isNumber() ? wanted.asDouble() : wanted.asText(null));
            }
        }
    }

    private Cef detect(Object... arguments) {
        return Cef.run(Stream.concat(Stream.of("detect", Cef.write(folder, "any.yaml", PATTERN)), Stream.of(arguments))
                .toArray());
    }

    private static byte[] pack(String packing, byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = packer(packing, packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    private static OutputStream packer(String packing, OutputStream out) throws IOException {
        if (packing.equals("zip")) {
            ZipOutputStream zip = new ZipOutputStream(out);
            zip.putNextEntry(new ZipEntry("events"));
            return zip;
        }
        return switch (packing) {
            case "gzip" -> new GZIPOutputStream(out);
            case "zstd" -> new ZstdOutputStream(out).setLong(27);
            case "bzip2" -> new BZip2CompressorOutputStream(out);
            case "xz" -> new XZOutputStream(out, new LZMA2Options(1));
            default -> out;
        };
    }
}
