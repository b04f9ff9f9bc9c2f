package dev.cef.adapters.file.events;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds blocks to single rows: a quoted cell that no field reads keeps a row out of every block. */
class BlocksTest {
    private static final Schema SCHEMA = Reading.schema(
            "card", "date", Reading.number("amount"), Reading.text("shop"), Reading.input("code", Input.Kind.ANY));
    private static final List<String> ODD_CELLS = List.of(
            "",
            " ",
            " 1",
            "k1 ",
            "\t2",
            "#a",
            "NA",
            "x",
            "1e3",
            "-",
            "1,5",
            "a;b",
            "\"k1\"",
            "\"a\nb\"",
            "a\"b",
            "\u00e9",
            "\u00a2\u00ac",
            "card",
            "0",
            "1700000000",
            "9".repeat(25),
            "k".repeat(9000),
            "2024-01-01");
    private static final List<String> ODD_CLOCKS =
            List.of("24:00:00", "24:00:01", "23:59:60", "23:60:00", "12;00:00", "12000000", "1a:00:00", "12:30 PM");

    @TempDir
    Path folder;

    @Test
    void blocksGiveTheEventsPlacesWarningsAndErrorsOfSingleRows() {
        int complete = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            String delimiter = pick(random, List.of(",", ",", ";", "\t", "|"));
            String text = table(random, delimiter);
            var options = ReadOptions.builder()
                    .delimiter(delimiter.equals("\t") ? "tab" : delimiter)
                    .zone(pick(random, List.of("UTC", "UTC", "+02:00", "Europe/Paris")))
                    .sorted(seed % 4 == 0)
                    .strict(seed % 10 == 1);
            List<Object> blocks = outcome(options, text.replace("@", "n"));
            assertThat(blocks).as("seed %d", seed).isEqualTo(outcome(options, text.replace("@", "\"n\"")));
            complete += blocks.contains("complete") ? 1 : 0;
        }
        assertThat(complete).isBetween(30, 58);
    }

    /** The parser reads each object whose note is an escape of this kind, and shapes read the others. */
    @Test
    void objectsThatFitAShapeGiveWhatTheParserDoes() {
        List<String> odd = List.of(
                "null",
                "true",
                "\"\"",
                "\" k1\"",
                "\"k1 \"",
                "\"k\\n\"",
                "\"k\\\"\"",
                "\"\u00e9\"",
                "\"\t\"",
                "\"1,5\"",
                "\"2.5\"",
                "01",
                "-",
                "1.",
                ".5",
                "-0",
                "1e3",
                "1E+2",
                "1e",
                "1e999",
                "NaN",
                "nul",
                "[1]",
                "{}",
                "\"a",
                "1 ",
                "1700000000",
                "9".repeat(25));
        int complete = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            String end = pick(random, List.of("\n", "\r\n", ",\n"));
            String amount = pick(random, List.of("%s", "%s", "\"%s\""));
            int calm = pick(random, List.of(20, 100, 500));
            StringBuilder text = new StringBuilder(end.startsWith(",") ? "[\n" : "");
            for (int line = 0; line < 2000; line++) {
                Object[] values = {
                    "\"k" + random.nextInt(5) + "\"",
                    '"' + written(Instant.ofEpochSecond(1_711_000_000L + 100 * line), seed % 4) + '"',
                    "[1, \"x\"]",
                    amount.formatted(random.nextInt(2000) - 100 + "." + random.nextInt(100)),
                    pick(random, List.of("null", "\"web\"", "\"a long name of a shop\"")),
                    pick(random, List.of("7", "\"12\""))
                };
                String last = random.nextInt(9) == 0 ? "" : ",\"code\":%s";
                switch (line < 50 || random.nextInt(calm) > 0 ? -1 : random.nextInt(6)) {
                    case 0, 1, 2, 3 -> values[random.nextInt(6)] = pick(random, odd);
                    case 4 -> text.append(pick(random, List.of("\n", "\r", "  ", "# remark\n", "{\"card\":\n")));
                    case 5 -> last = ",\"CARD\":%s";
                    default -> {}
                }
                text.append(("{\"card\":%s, \"date\": %s,\"n\":{\"note\":\"@\",\"more\":%s},\"amount\":%s,\"shop\":%s"
                                + last + "}" + end)
                        .formatted(values));
            }
            var options = ReadOptions.builder().sorted(seed % 5 == 0).strict(seed % 10 == 1);
            if (seed % 7 == 0) {
                options.decimal("comma");
            }
            List<Object> shaped = outcome(options, text.toString().replace("@", "n"));
            assertThat(shaped)
                    .as("seed %d", seed)
                    .isEqualTo(outcome(options, text.toString().replace("@", "\\u006e")));
            complete += shaped.contains("complete") ? 1 : 0;
        }
        assertThat(complete).isBetween(30, 58);
    }

    private List<Object> outcome(ReadOptions.Builder options, String text) {
        EventFiles files = new EventFiles(List.of(Reading.file(folder, text)), options.build());
        Reading reading = new Reading(SCHEMA);
        List<Object> outcome = new ArrayList<>();
        try {
            files.read(SCHEMA, reading);
            outcome.add("complete");
        } catch (InputException e) {
            outcome.add(e.getMessage());
        }
        outcome.add(files.summary());
        outcome.addAll(reading.events);
        outcome.addAll(reading.places);
        return outcome;
    }

    private static String table(Random random, String delimiter) {
        String end = pick(random, List.of("\n", "\r\n"));
        int shape = random.nextInt(5);
        int calm = pick(random, List.of(20, 100, 500));
        List<Integer> order = List.of(0, 1, 2, 3, 4, 5);
        List<String> header = List.of("card", "date", "note", "amount", "shop", "code");
        StringBuilder text = new StringBuilder(String.join(delimiter, header)).append(end);
        Instant time = Instant.parse("2024-03-28T00:00:00Z");
        for (int line = 0; line < 3000; line++) {
            time = time.plusSeconds(random.nextInt(400));
            List<String> cells = new ArrayList<>(List.of(
                    "k" + random.nextInt(5),
                    written(time, shape),
                    "@",
                    (random.nextInt(2000) - 100) + "." + random.nextInt(100),
                    pick(random, List.of("", "web", "a shop with a long name")),
                    pick(random, List.of("", "7", "12"))));
            switch (line < 50 || random.nextInt(calm) > 0 ? -1 : random.nextInt(10)) {
                case 0, 1, 2, 3 -> cells.set(pick(random, List.of(0, 1, 3, 4, 5)), pick(random, ODD_CELLS));
                case 4, 5 -> cells.set(1, cells.get(1).replaceFirst("..:..:..", pick(random, ODD_CLOCKS)));
                case 6 -> text.append(pick(random, List.of("\n", "\r\n", "\r", "# remark\n", "k1" + delimiter)));
                case 7 -> cells.set(1, cells.get(1).replace('Z', 'x'));
                case 8 -> {
                    order = random.nextBoolean() ? List.of(0, 1, 2, 3, 4, 5) : List.of(1, 2, 5, 4, 3, 0);
                    cells = header;
                }
                case 9 -> cells.set(5, "1\r2");
                default -> {}
            }
            text.append(order.stream().map(cells::get).collect(Collectors.joining(delimiter)))
                    .append(end);
        }
        return text.toString();
    }

    private static String written(Instant time, int shape) {
        return switch (shape) {
            case 0 -> String.valueOf(time.getEpochSecond());
            case 1 -> time.toString().replace('T', ' ').replace("Z", "");
            case 2 -> time.toString().replace("Z", ".25+01:00");
            default -> time.toString();
        };
    }

    private static <T> T pick(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
