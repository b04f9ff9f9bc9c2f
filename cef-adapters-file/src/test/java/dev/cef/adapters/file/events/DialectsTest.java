package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.events.Reading.file;
import static dev.cef.adapters.file.events.Reading.number;
import static dev.cef.adapters.file.events.Reading.schema;
import static dev.cef.adapters.file.events.Reading.text;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Writes a table as many programs would, with the JDK's formatters, and reads it back. */
class DialectsTest {
    private static final Schema SCHEMA = schema("card", "date", number("amount"), text("shop.name"));
    private static final List<String> KEYS = List.of("007", "7", "NA", "a b", "Zoë", "#1", "card");
    private static final List<String> SHOPS =
            List.of("x", "a, b", "p;q|r", "say \"hi\"", "two\nlines", "Café €", "tab\there", "=1+1", "date");
    private static final List<String> TIMES = List.of(
            "yyyy-MM-dd'T'HH:mm:ssXXX",
            "yyyy-MM-dd HH:mm:ss",
            "dd/MM/yyyy HH:mm:ss",
            "M/d/yy h:mm:ss a",
            "dd.MM.yy HH:mm:ss",
            "d MMM yyyy HH:mm:ss",
            "MMMM d, yyyy hh:mm:ss a",
            "yyyyMMdd'T'HHmmss",
            "seconds",
            "millis");
    private static final List<String> NUMBERS =
            List.of("0.###", "0.000", "#,##0.###", "$#,##0.000;($#,##0.000)", "0.#########E0");

    @TempDir
    Path folder;

    @Test
    void everyDialectGivesTheSameEventsOrNamesTheFlagThatDoes() throws IOException {
        int asked = 0;
        for (int seed = 0; seed < 1000; seed++) {
            Random random = new Random(seed * 7919L);
            List<Reading.Event> table = table(random);
            Dialect dialect = new Dialect(random);
            Path path = file(folder, "table", seed < 600 ? dialect.write(table) : dialect.writeJson(table));
            ReadOptions.Builder options = ReadOptions.builder().strict(true);
            Reading reading = null;
            for (int attempt = 0; reading == null; attempt++) {
                try {
                    reading = Reading.of(SCHEMA, options, path);
                } catch (InputException question) {
                    assertThat(question).as("seed %d", seed).hasMessageContaining("no row shows which");
                    assertThat(attempt).isLessThan(2);
                    dialect.answer(question.getMessage(), options);
                    asked++;
                }
            }
            table.sort(Comparator.comparing(Reading.Event::time));
            assertThat(reading.events).as("seed %d", seed).isEqualTo(table);
        }
        assertThat(asked).isBetween(1, 100);
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        // Two members, as joining packed files leaves.
        for (int half = 0; half < 2; half++) {
            try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
                out.write(Arrays.copyOfRange(bytes, half * bytes.length / 2, (half + 1) * bytes.length / 2));
            }
        }
        return packed.toByteArray();
    }

    private static List<Reading.Event> table(Random random) {
        List<Reading.Event> table = new ArrayList<>();
        for (int row = random.nextInt(12); row >= 0; row--) {
            double amount = random.nextInt(10) == 0
                    ? Double.NaN
                    : random.nextInt(-9_999_999, 9_999_999) / (random.nextBoolean() ? 1000.0 : 10.0);
            Instant time = Instant.ofEpochSecond(random.nextLong(1_000_000_000, 1_800_000_000));
            table.add(new Reading.Event(pick(random, KEYS), time, List.of(amount, pick(random, SHOPS))));
        }
        return table;
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static final class Dialect {
        private final Random random;
        private final String delimiter;
        private final String time;
        private final boolean decimalComma;
        private final DecimalFormat number;
        private final boolean quoteAll;
        private final List<Integer> order = new ArrayList<>(List.of(0, 1, 2, 3, 4));

        Dialect(Random random) {
            this.random = random;
            delimiter = pick(random, List.of(",", ";", "\t", "|", " "));
            time = pick(random, TIMES);
            decimalComma = random.nextInt(3) == 0;
            number = new DecimalFormat(
                    pick(random, NUMBERS), DecimalFormatSymbols.getInstance(decimalComma ? Locale.GERMANY : Locale.US));
            quoteAll = random.nextInt(4) == 0;
            Collections.shuffle(order, random);
        }

        void answer(String question, ReadOptions.Builder options) {
            if (question.contains("--decimal")) {
                options.decimal(decimalComma ? "comma" : "point");
            } else {
                assertThat(question).contains("--time-format");
                options.timeFormat(time.startsWith("M") ? "month-first" : "day-first");
            }
        }

        byte[] write(List<Reading.Event> table) throws IOException {
            List<String> lines = new ArrayList<>(pick(
                    random,
                    List.of(
                            List.<String>of(),
                            List.of("sep=" + delimiter),
                            List.of("Card report, May", ""),
                            List.of("# by date; all"))));
            String header = row("date", "card", "amount", "shop.name", "other");
            lines.add(random.nextBoolean() ? header : header.toUpperCase(Locale.ROOT));
            for (Reading.Event event : table) {
                double amount = (Double) event.values().get(0);
                String cell = Double.isNaN(amount) ? pick(random, List.of("", "NA", "null")) : number.format(amount);
                lines.add(row(
                        time(event.time()),
                        event.key(),
                        cell,
                        (String) event.values().get(1),
                        pick(random, SHOPS)));
                if (random.nextInt(8) == 0) {
                    lines.add(pick(random, List.of("", delimiter.repeat(4), header)));
                }
            }
            return encode(lines);
        }

        /** As lines, an array or objects side by side, each compact or indented. */
        byte[] writeJson(List<Reading.Event> table) throws IOException {
            boolean array = random.nextBoolean();
            boolean indented = random.nextInt(3) == 0;
            boolean strings = random.nextBoolean();
            StringWriter text = new StringWriter();
            try (JsonGenerator json = new JsonFactoryBuilder()
                    .configure(JsonWriteFeature.ESCAPE_NON_ASCII, random.nextBoolean())
                    .rootValueSeparator(pick(random, List.of("\n", "\n\n", "", "\n\u001e")))
                    .build()
                    .createGenerator(text)) {
                if (indented) {
                    json.useDefaultPrettyPrinter();
                }
                if (array) {
                    json.writeStartArray();
                }
                for (Reading.Event event : table) {
                    json.writeStartObject();
                    Collections.shuffle(order, random);
                    for (int column : order) {
                        writeMember(json, column, event, strings, event.equals(table.get(table.size() - 1)));
                    }
                    json.writeEndObject();
                }
                if (array) {
                    json.writeEndArray();
                }
            }
            return encode(text.toString().lines().toList());
        }

        private void writeMember(JsonGenerator json, int column, Reading.Event event, boolean strings, boolean last)
                throws IOException {
            double amount = (Double) event.values().get(0);
            switch (column) {
                case 0 -> writeValue(json, "date", time(event.time()), strings);
                case 1 -> writeValue(json, pick(random, List.of("card", "Card")), event.key(), strings);
                case 2 -> {
                    if (Double.isNaN(amount)) {
                        json.writeNullField(last || random.nextBoolean() ? "amount" : "unread");
                    } else if (strings && random.nextInt(4) > 0) {
                        json.writeStringField("amount", number.format(amount));
                    } else {
                        json.writeNumberField("amount", amount);
                    }
                }
                case 3 -> {
                    json.writeObjectFieldStart("shop");
                    json.writeStringField("name", (String) event.values().get(1));
                    json.writeEndObject();
                }
                default -> {
                    json.writeArrayFieldStart("other");
                    json.writeStartObject();
                    json.writeStringField("card", pick(random, List.of("}", "]", "\\", "\"},{")));
                    json.writeEndObject();
                    json.writeEndArray();
                }
            }
        }

        private static void writeValue(JsonGenerator json, String name, String value, boolean strings)
                throws IOException {
            json.writeFieldName(name);
            if (!strings && value.matches("[1-9][0-9]*")) {
                json.writeNumber(value);
            } else {
                json.writeString(value);
            }
        }

        private byte[] encode(List<String> lines) throws IOException {
            String end = pick(random, List.of("\n", "\r\n", "\r"));
            String text = String.join(end, lines) + (random.nextBoolean() ? end : "");
            String charset = pick(random, List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
            byte[] bytes = ((charset.startsWith("UTF") && random.nextBoolean() ? "\ufeff" : "") + text)
                    .getBytes(Charset.forName(charset));
            return random.nextInt(5) == 0 ? gzip(bytes) : bytes;
        }

        private String time(Instant instant) {
            return switch (time) {
                case "seconds" -> String.valueOf(instant.getEpochSecond());
                case "millis" -> String.valueOf(instant.toEpochMilli());
                default ->
                    DateTimeFormatter.ofPattern(time, Locale.US)
                            .format(instant.atOffset(
                                    ZoneOffset.ofHours(time.endsWith("X") ? random.nextInt(-9, 9) : 0)));
            };
        }

        private String row(String... cells) {
            return order.stream().map(column -> cell(cells[column])).collect(Collectors.joining(delimiter));
        }

        private String cell(String text) {
            boolean spaced = delimiter.equals(" ") && (text.isEmpty() || text.contains("\t"));
            boolean quoted =
                    quoteAll || spaced || text.contains(delimiter) || text.contains("\"") || text.contains("\n");
            String padding = random.nextInt(6) == 0 ? " " : "";
            return padding + (quoted ? '"' + text.replace("\"", "\"\"") + '"' : text) + padding;
        }
    }
}
