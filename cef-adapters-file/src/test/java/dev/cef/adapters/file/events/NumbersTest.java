package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.events.Reading.file;
import static dev.cef.adapters.file.events.Reading.input;
import static dev.cef.adapters.file.events.Reading.number;
import static dev.cef.adapters.file.events.Reading.schema;
import static dev.cef.adapters.file.events.Reading.text;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    private static final Schema AMOUNTS = schema(null, null, number("v"));

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "1,120.81|1120.81",
                "1.120,81|1120.81",
                "1 120,5|1120.5",
                "1\u202f120,5|1120.5",
                "1'120.5|1120.5",
                "1,234,567|1234567",
                "12,34,567.5|1234567.5",
                "0,120|0.12",
                "1234,567|1234.567",
                "$5|5",
                "-$5.5|-5.5",
                "$-5|-5",
                "5,5 €|5.5",
                "EUR 12|12",
                "R$ 3|3",
                "(12.5)|-12.5",
                "12.5-|-12.5",
                "\u221212|-12",
                "+3|3",
                "1e3|1000",
                "1,5E-2|0.015",
                ".5|0.5",
                "5.|5",
                "１２|12",
                "NA|NaN",
                "n/a|NaN",
                "NULL|NaN",
                "-|NaN",
                "#N/A|NaN",
                "\\N|NaN"
            })
    void numbersAreReadAsPeopleWriteThem(String cell, double value) {
        Reading reading = Reading.of(AMOUNTS, ReadOptions.builder().strict(true), file(folder, "v\n" + cell + "\n"));
        assertThat(reading.column(0)).containsExactly(value);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "12 kg",
                "ca. 12",
                "12%",
                "5k$",
                "1.2.3",
                "1,23,4",
                "1 2",
                "0x10",
                "1f",
                "1e",
                "1e999",
                "inf",
                "#DIV/0!",
                "2024-05-13",
                "--5"
            })
    void anUnreadableNumberIsMissingAndCounted(String cell) {
        Reading reading = Reading.of(AMOUNTS, file(folder, "v\n1\n" + cell + "\n2\n"));
        assertThat(reading.column(0)).containsExactly(1.0, Double.NaN, 2.0);
        assertThat(reading.warnings()).contains("1 unreadable number in column 'v'", "case.csv:3", cell);
    }

    @Test
    void plainDecimalsAreRoundedAsTheJdkRoundsThem() {
        Random random = new Random(7);
        List<String> cells = new ArrayList<>(List.of("0.5", "9007199254740993", "123456789012345678901234567890"));
        for (int i = 0; i < 20_000; i++) {
            cells.add(BigDecimal.valueOf(random.nextLong() >> random.nextInt(64), random.nextInt(22))
                    .toPlainString());
        }
        assertThat(Reading.of(AMOUNTS, file(folder, "v\n" + String.join("\n", cells)))
                        .column(0))
                .isEqualTo(cells.stream().map(Double::valueOf).toList());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"1,120|2.5|1120", "1,120|2,5|1.12", "1.120|2,5|1120", "1.120|2.5|1.12"})
    void aLateRowSettlesTheMark(String doubtful, String telling, double value) {
        Path path = file(folder, "k;v\n" + ("a;" + doubtful + "\n").repeat(20_000) + "a;" + telling + "\n");
        assertThat(Reading.of(AMOUNTS, path).column(0)).hasSize(20_001).containsOnly(value, 2.5);
    }

    @Test
    void whatNoRowSettlesIsAsked() {
        Path path = file(folder, "k,v\na,7\na,\"1,120\"\n");
        assertThatThrownBy(() -> Reading.of(AMOUNTS, path)).hasMessageContainingAll("case.csv:3", "1,120", "--decimal");
        assertThat(Reading.of(AMOUNTS, ReadOptions.builder().decimal("comma"), path)
                        .column(0))
                .containsExactly(7.0, 1.12);
        assertThatThrownBy(() -> Reading.of(AMOUNTS, file(folder, "k;v\na;1.234\n")))
                .hasMessageContaining("--decimal");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "k,v/a,1.234|1.234",
                "k\tv/a\t1.234|1.234",
                "v/1.234|1.234",
                "k;v/0.5;1.234|1.234",
                "k;v/0,5;1.234|1234"
            })
    void theFormatOrAnotherColumnSettlesAPoint(String text, double value) {
        assertThat(Reading.of(AMOUNTS, file(folder, text.replace('/', '\n'))).column(0))
                .containsExactly(value);
    }

    @Test
    void anAssumedPointThatIsContradictedIsAnError() {
        Path path = file(folder, "k,v\n" + "a,1.234\n".repeat(100_010) + "a,\"1.234,5\"\n");
        assertThatThrownBy(() -> Reading.of(AMOUNTS, path))
                .hasMessageContainingAll("case.csv:100012", "case.csv:2", "--decimal");
    }

    @Test
    void aMostlyUnreadableColumnIsAnError() {
        assertThatThrownBy(() -> Reading.of(AMOUNTS, file(folder, "v\n1\n2 kg\n3 kg\n")))
                .hasMessageContainingAll("case.csv:3", "'2 kg'", "2 of");
    }

    @Test
    void eachKindOfInputHasItsOwnReading() {
        Schema schema = schema(null, null, input("a", Input.Kind.FLAG), input("b", Input.Kind.ANY), text("b"));
        Reading reading = Reading.of(schema, file(folder, "a,b,c\nYes,07\nFALSE,x\n2,NA\n,,1\n"));
        assertThat(reading.column(0)).containsExactly(1.0, 0.0, 2.0, Double.NaN);
        assertThat(reading.column(1)).containsExactly(7.0, Double.NaN, Double.NaN, Double.NaN);
        assertThat(reading.column(2)).containsExactly("07", "x", null, null);
        assertThat(reading.column(3)).containsExactly("07", "x", "NA", null);
        assertThat(reading.warnings()).isEmpty();
    }

    @Test
    void aCopiedColumnIsNeverAskedAbout() {
        Schema copied = new Schema(List.of(), null, List.of(input("v", Input.Kind.ANY)), 1);
        assertThat(Reading.of(copied, file(folder, "v\n1,120\n")).events.get(0).values())
                .containsExactly(Double.NaN, "1,120");
    }
}
