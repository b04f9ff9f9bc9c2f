package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.events.Reading.CARDS;
import static dev.cef.adapters.file.events.Reading.file;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.fault.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BadRowsTest {
    private static final String ROWS = """
            date,card,amount
            2024-05-13,"two
            lines",1
            2024-05-14,,2
            soon,c,3
            2024-05-15,c,4,5
            2024-05-16,"c,6
            2024-05-17,c,seven
            2024-05-18,"c",8
            """;

    @TempDir
    Path folder;

    @Test
    void eachKindIsCountedAndPlacedAndAStrayQuoteSpoilsOneLine() {
        Path path = file(folder, ROWS);
        Reading reading = Reading.of(CARDS, path);
        assertThat(reading.column(0)).containsExactly(1.0, Double.NaN, 8.0);
        assertThat(reading.summary.lines())
                .containsExactly(
                        "read 7 rows, set aside 4 rows",
                        "1 row set aside for no key in column 'card': " + path + ":4",
                        "1 row set aside for no readable time in column 'date': " + path + ":5 ('soon')",
                        "1 row set aside for too many cells: " + path + ":6",
                        "1 row set aside for a quote that never closes: " + path + ":7",
                        "1 unreadable number in column 'amount' taken as missing: " + path + ":8 ('seven')");
    }

    @Test
    void strictStopsAtTheFirst() {
        assertThatThrownBy(() -> Reading.of(CARDS, ReadOptions.builder().strict(true), file(folder, ROWS)))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("case.csv:4", "no key", "--strict");
    }

    @Test
    void theSummaryShowsAFewAndTheRejectsFileKeepsAll() throws IOException {
        Path rejects = folder.resolve("rejects.jsonl");
        Path path = file(folder, "date,card,amount\n" + "1,c,1\n2,,\"=1\"\n".repeat(50));
        Reading reading = Reading.of(CARDS, ReadOptions.builder().rejects(rejects), path);
        assertThat(reading.warnings()).contains("50 rows", ":7").doesNotContain(":9");
        assertThat(Files.readAllLines(rejects))
                .hasSize(50)
                .last()
                .asString()
                .contains("\"type\":\"malformed\"", "\"line\":101", "\"row\":\"2,,\\\"=1\\\"\"");
    }

    @Test
    void theRejectsFileNeverReplacesAnInput() {
        Path path = file(folder, ROWS);
        assertThatThrownBy(() -> Reading.of(CARDS, ReadOptions.builder().rejects(path), path))
                .hasMessageContaining("--rejects");
        assertThat(path).hasContent(ROWS);
    }

    @Test
    void aMostlyUnreadableTimeIsAnError() {
        assertThatThrownBy(() -> Reading.of(CARDS, file(folder, "date,card,amount\nW1,c,1\nW2,c,1\n2024-05-13,c,1\n")))
                .hasMessageContainingAll("case.csv:2", "'W1'", "--time-format");
    }

    @Test
    void controlCodesInACellNeverReachAMessage() {
        Reading reading = Reading.of(CARDS, file(folder, "date,card,amount\n1,c,1\n2,c,\u001b[31m\n"));
        assertThat(reading.warnings()).contains("\\u001b").doesNotContain("\u001b");
    }
}
