package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real files as their publishers give them, against the answers of an independent implementation. */
class PublicDataTest {
    @ParameterizedTest
    @CsvSource({
        "ais/brest-vessel.csv, brest-arrival, 368",
        "ais/new-york-day.csv, new-york-arrival, 87",
        "ais/laesoe-ferry.csv, ferry-arrival, 1",
        "cards/birmingham-2017-01.csv, birmingham-rises, 141",
        "cards/birmingham-2017-05.csv, birmingham-rises, 160",
        "cards/birmingham-2017-10.csv, birmingham-rises, 140",
        "weather/new-york-airports-2013.csv, rain, 369",
        "process/sepsis.csv, sepsis-no-antibiotics, 100",
        "process/helpdesk.csv, ticket-closed, 3940"
    })
    void eachFileGivesItsMatches(String file, String pattern, int matches) {
        assertThat(detect(pattern, file).records("match")).hasSize(matches);
    }

    @Test
    void theFerryArrivesOnTheFifteenthOfOctober() {
        assertThat(detect("ferry-arrival", "ais/laesoe-ferry.csv").records())
                .extracting(match -> match.get("time").asText())
                .containsExactly("2022-10-15T12:41:42Z");
    }

    @ParameterizedTest
    @CsvSource({"ais/new-york-hour.csv, MMSI, BaseDateTime, 8689", "ais/brest-raw-sample.csv, sourcemmsi, t, 4389"})
    void everyRowOfAFileWithoutAPatternIsAnEvent(String file, String key, String time, int rows, @TempDir Path folder) {
        Path pattern = Cef.write(
                folder,
                "all.yaml",
                "key: %s\ntime: %s\ndefine: {placed: lat > 0}\npattern: placed".formatted(key, time));

        assertThat(Cef.run("detect", pattern, Cef.shared("data/" + file), "--strict")
                        .records())
                .hasSize(rows);
    }

    private static Cef detect(String name, String file) {
        Path pattern = Cef.shared("patterns/" + name + ".yaml");
        Path events = Cef.shared("data/" + file);
        return name.equals("brest-arrival")
                ? Cef.run("detect", pattern, events, Cef.BREST_COLUMNS)
                : Cef.run("detect", pattern, events);
    }
}
