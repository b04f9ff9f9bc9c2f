package dev.cef.adapters.file.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.sun.management.ThreadMXBean;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import dev.cef.domain.forecast.Distributions;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.language.syntax.ForecastSettings;
import dev.cef.domain.port.Moment;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RecordWriterTest {
    private record At(String key, long time, long index, String note) implements Moment {
        @Override
        public String copied(int field) {
            return note;
        }
    }

    private static final Schema BARE = new Schema(List.of(), null, List.of(), 0);
    private static final Schema FULL =
            new Schema(List.of(input("mmsi")), input("at"), List.of(input("speed"), input("note")), 1);
    private static final ForecastSettings TWO = ForecastSettings.STANDARD.with("within", "2");
    private static final Forecast SOON = forecast(0, new double[] {0.25, 0.375, 0.125});
    private static final Forecast NEVER = forecast(700, new double[3]);
    private static final At SHIP = new At("227592820", 1_443_679_501_000_000_000L, 36, null);

    private static Forecast forecast(int id, double[] distribution) {
        return Forecast.of(
                Distributions.of(
                        id + 1, () -> Collections.nCopies(id + 1, distribution).toArray(double[][]::new)),
                TWO,
                0)[id];
    }

    private static Input input(String name) {
        return Input.of(Text.of(name, "test"), Input.Kind.TEXT);
    }

    private static String written(
            RecordFormat format,
            Schema schema,
            boolean forecasts,
            boolean distribution,
            Consumer<RecordWriter> records) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        RecordWriter writer = new RecordWriter(
                format, forecasts ? shape(schema).withForecasts(distribution, false) : shape(schema), out);
        records.accept(writer);
        writer.flush();
        return out.toString(UTF_8);
    }

    private static void three(RecordWriter writer) {
        writer.match(SHIP);
        writer.forecast(SHIP, SOON);
        writer.forecast(SHIP, NEVER);
        assertThat(List.of(writer.matches(), writer.forecasts(), writer.alerts()))
                .containsExactly(1L, 2L, 1L);
    }

    @Test
    void jsonLinesLeaveOutWhatThePatternLacks() {
        assertThat(written(RecordFormat.JSONL, FULL, false, false, writer -> writer.match(SHIP)))
                .isEqualTo("""
                {"type":"match","pattern":"p","key":"227592820","time":"2015-10-01T06:05:01Z","index":36,"fields":{"note":null}}
                """);
        assertThat(written(RecordFormat.JSONL, BARE, true, true, RecordWriterTest::three))
                .isEqualTo("""
                {"type":"match","pattern":"p","index":36}
                {"type":"forecast","pattern":"p","index":36,"probability":0.625,"within":2,"positive":true,"likeliest":2,\
                "interval":{"start":1,"end":2,"probability":0.625},"distribution":[0.25,0.375,0.125]}
                {"type":"forecast","pattern":"p","index":36,"probability":0.0,"within":2,"positive":false,"likeliest":null,\
                "interval":null,"distribution":[0.0,0.0,0.0]}
                """);
    }

    @Test
    void csvRowsAreAsWideAsTheirHeader() {
        assertThat(written(RecordFormat.CSV, BARE, false, false, writer -> {})).isEqualTo("type,pattern,index\n");
        assertThat(written(RecordFormat.CSV, FULL, true, true, RecordWriterTest::three))
                .isEqualTo("""
                type,pattern,key,time,index,probability,within,positive,likeliest,interval.start,interval.end,\
                interval.probability,distribution,fields.note
                match,p,227592820,2015-10-01T06:05:01Z,36,,,,,,,,,
                forecast,p,227592820,2015-10-01T06:05:01Z,36,0.625,2,true,2,1,2,0.625,0.25 0.375 0.125,
                forecast,p,227592820,2015-10-01T06:05:01Z,36,0.0,2,false,,,,,0.0 0.0 0.0,
                """);
    }

    @Test
    void aTableLinesUpUnderOneHeader() {
        Schema schema = new Schema(FULL.key(), FULL.time(), List.of(), 0);
        assertThat(written(RecordFormat.TABLE, schema, true, false, RecordWriterTest::three))
                .isEqualTo("""
                time                  key         index  result    probability  within  likeliest  interval
                2015-10-01T06:05:01Z  227592820      36  MATCH
                2015-10-01T06:05:01Z  227592820      36  alert           62.5%       2          2  1-2 (62.5%)
                2015-10-01T06:05:01Z  227592820      36  forecast           0%       2          -  -
                """);
    }

    private static List<At> awkwardMoments() {
        int[] alphabet = "a7 ,;\"'\\/\n\r\t\0\033\u007f\u009b\u00e9\u2028\u202e\u6e2f\uD83D\uDEA2"
                .codePoints()
                .toArray();
        Random random = new Random(1);
        List<At> moments = new ArrayList<>(
                List.of(new At("a", Long.MIN_VALUE, 1, "b"), new At("a", Long.MAX_VALUE, Long.MAX_VALUE, "b")));
        long time = 0;
        for (int i = 0; i < 3000; i++) {
            int[] text = random.ints(1 + random.nextInt(8), 0, alphabet.length)
                    .map(c -> alphabet[c])
                    .toArray();
            long unit = (long) Math.pow(10, random.nextInt(11));
            time = (random.nextBoolean() ? random.nextLong() : time + random.nextInt()) / unit * unit;
            moments.add(new At(new String(text, 0, text.length), time, i + 1, new String(text, 0, 1)));
        }
        return moments;
    }

    @Test
    void jacksonReadsBackEveryTextTimeAndProbability() throws IOException {
        List<At> moments = awkwardMoments();
        // All have one id, as forecasts do when models are swapped.
        List<String> lines = written(
                        RecordFormat.JSONL,
                        FULL,
                        true,
                        false,
                        writer -> moments.forEach(at ->
                                writer.forecast(at, forecast(0, new double[] {1.0 / at.index(), 0}))))
                .lines()
                .toList();
        assertThat(lines).hasSameSizeAs(moments);
        JsonFactory json = new JsonFactory();
        for (int i = 0; i < lines.size(); i++) {
            Map<String, String> read = new HashMap<>();
            try (JsonParser parser = json.createParser(lines.get(i))) {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    if (token.isScalarValue()) {
                        read.put(parser.getParsingContext().pathAsPointer().toString(), parser.getText());
                    }
                }
            }
            At at = moments.get(i);
            assertSame(at, read.get("/key"), read.get("/time"), read.get("/index"), read.get("/fields/note"));
            assertThat(Double.parseDouble(read.get("/probability"))).isEqualTo(1.0 / at.index());
        }
    }

    @Test
    void fastCsvReadsBackEveryTextAndTime() {
        List<At> moments = awkwardMoments();
        List<NamedCsvRecord> rows = csvOf(moments);
        assertThat(rows).hasSameSizeAs(moments);
        for (int i = 0; i < rows.size(); i++) {
            NamedCsvRecord row = rows.get(i);
            assertSame(
                    moments.get(i),
                    row.getField("key"),
                    row.getField("time"),
                    row.getField("index"),
                    row.getField("fields.note"));
        }
    }

    private static void assertSame(At at, String... read) {
        assertThat(read)
                .containsExactly(at.key(), Instant.EPOCH.plusNanos(at.time()).toString(), "" + at.index(), at.note());
    }

    private static List<NamedCsvRecord> csvOf(List<At> moments) {
        String csv = written(RecordFormat.CSV, FULL, true, false, writer -> moments.forEach(writer::match));
        return CsvReader.builder().ofNamedCsvRecord(csv).stream().toList();
    }

    @Test
    void aFormulaBecomesTextAndANegativeNumberStays() {
        for (String formula :
                List.of("=1+1", "+1", "@SUM(A1,A2)", "-1+1", "-A1", "-e1", "-1e", " =1", "\t=1", "\r=1")) {
            assertThat(csvOf(List.of(new At(formula, 0, 1, formula))).get(0).getFields())
                    .filteredOn(("'" + formula)::equals)
                    .hasSize(2);
        }
        for (String plain : List.of("-4", "-4.47", "-4,47", "-.5", "-1e-3", "a=b")) {
            assertThat(csvOf(List.of(new At(plain, 0, 1, null))).get(0).getField("key"))
                    .isEqualTo(plain);
        }
    }

    @Test
    void aTableShowsNoControlCodes() {
        List<At> moments = awkwardMoments();
        String table = written(RecordFormat.TABLE, FULL, false, false, writer -> moments.forEach(writer::match));
        assertThat(table.split("\n"))
                .hasSize(moments.size() + 1)
                .noneMatch(line -> line.chars().anyMatch(c -> Character.isISOControl(c) || c == 0x2028 || c == 0x202e));
    }

    @ParameterizedTest
    @EnumSource(names = {"JSONL", "CSV", "TABLE"})
    void aRecordAllocatesNothing(RecordFormat format) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        RecordWriter writer =
                new RecordWriter(format, shape(FULL).withForecasts(true, false), OutputStream.nullOutputStream());
        At at = new At("Troms\u00f8", 1_500_000, 1, "-4.5");
        int rounds = 20_000;
        long allocated = 0;
        for (int pass = 0; pass < 2; pass++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < rounds; i++) {
                writer.match(at);
                writer.forecast(at, i % 2 == 0 ? SOON : NEVER);
            }
            allocated = threads.getCurrentThreadAllocatedBytes() - before;
        }
        assertThat(allocated).isLessThan(rounds);
    }

    @Test
    void aFailedWriteIsThrown() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        RecordWriter writer = new RecordWriter(RecordFormat.JSONL, shape(FULL), closed);
        writer.match(SHIP);
        assertThatThrownBy(writer::flush).isInstanceOf(UncheckedIOException.class);
        assertThatThrownBy(() -> writer.match(new At("k".repeat(100_000), 0, 1, null)))
                .isInstanceOf(UncheckedIOException.class);
    }

    private static RecordShape shape(Schema schema) {
        List<String> fields = schema.inputs().stream()
                .skip(schema.firstCopied())
                .map(Input::name)
                .toList();
        return new RecordShape(
                "p", schema.keyed(), schema.timed(), fields, List.of(), false, false, false, false, false, false);
    }
}
