package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.events.Reading.file;
import static dev.cef.adapters.file.events.Reading.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    private static final Schema TIMED = schema(null, "t");

    @TempDir
    Path folder;

    private Reading read(ReadOptions.Builder options, String... cells) {
        return Reading.of(TIMED, options, file(folder, "t\n" + String.join("\n", cells) + "\n"));
    }

    private Reading read(String... cells) {
        return read(ReadOptions.builder(), cells);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-05-13T14:30:00Z",
                "2024-05-13 14:30",
                "2024-05-13t14:30:00.000z",
                "2024-05-13T16:30:00+02:00",
                "2024-05-13 09:30:00-05",
                "2024-05-13 20:00:00 +0530",
                "2024-05-13T16:30+02:00[Europe/Paris]",
                "2024-05-13 14:30:00 UTC",
                "2024-05-13 16:30:00 CEST",
                "20240513T143000Z",
                "20240513143000",
                "202405131430",
                "2024/5/13 14:30",
                "13/05/2024 14:30",
                "5/13/24 2:30 PM",
                "5/13/2024, 2:30:00\u202fpm",
                "13.05.24 14:30",
                "13-May-24 14:30",
                "13 May 2024 14:30",
                "May 13th, 2024 at 2:30 p.m.",
                "Mon, 13 May 2024 14:30:00 GMT",
                "Mon May 13 14:30:00 UTC 2024",
                "13/May/2024:16:30:00 +0200",
                "2024-05-13 02:30:00 PM",
                "Mon May 13 2024 16:30:00 GMT+0200 (Central European Summer Time)",
                "1715610600",
                "1715610600.0",
                "1715610600000",
                "1715610600000000",
                "1715610600000000000",
                "1.7156106E9"
            })
    void commonShapesAreOneInstant(String cell) {
        assertThat(read(cell).times()).containsExactly("2024-05-13T14:30:00Z");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1715610600.123456789|2024-05-13T14:30:00.123456789Z",
                "2024-05-13 14:30:00,25|2024-05-13T14:30:00.250Z",
                "3|1970-01-01T00:00:03Z",
                "0|1970-01-01T00:00:00Z",
                "-1.5|1969-12-31T23:59:58.500Z",
                "20240513|2024-05-13T00:00:00Z",
                "2024-05|2024-05-01T00:00:00Z",
                "31/12/69|1969-12-31T00:00:00Z",
                "04/04/68|2068-04-04T00:00:00Z",
                "5/13/2024 12:05 AM|2024-05-13T00:05:00Z",
                "2024-02-29T24:00:00|2024-03-01T00:00:00Z"
            })
    void edgesAreExact(String cell, String time) {
        assertThat(read(cell).times()).containsExactly(time);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "NA",
                "Total",
                "5",
                "2023-02-29",
                "2024-13-01",
                "2024-05-13T25:00:00",
                "9999-12-31",
                "0001-01-01",
                "99999999999999999999",
                "2024-05-13 10:00 IST",
                "2024-05-13 13:00 PM",
                "2024-05-13T10:00:00+",
                "31/31/2024",
                "10:30",
                "2024-05-",
                "May 2024",
                "1e999999"
            })
    void whatIsNoTimeSetsItsRowAside(String cell) {
        Reading reading = read("2024-05-13", cell, "2024-05-14");
        assertThat(reading.events).hasSize(2);
        assertThat(reading.warnings()).contains("no readable time", "case.csv:3");
    }

    @Test
    void aLateRowSettlesDayOrMonthFirst() {
        String doubtful = "03/04/17\n".repeat(20_000);
        assertThat(read(doubtful + "25/04/17").times())
                .startsWith("2017-04-03T00:00:00Z")
                .hasSize(20_001);
        assertThat(read(doubtful + "04/25/17").times())
                .startsWith("2017-03-04T00:00:00Z")
                .hasSize(20_001);
    }

    @Test
    void anOrderThatNoRowShowsOrThatRowsDisputeIsAsked() {
        assertThatThrownBy(() -> read("03/04/17", "04/03/17")).hasMessageContainingAll("case.csv:2", "--time-format");
        assertThatThrownBy(() -> read("25/04/17", "04/25/17"))
                .hasMessageContainingAll("case.csv:2", "case.csv:3", "--time-format");
        assertThat(read(ReadOptions.builder().timeFormat("month-first"), "03/04/17")
                        .times())
                .containsExactly("2017-03-04T00:00:00Z");
    }

    @ParameterizedTest
    @CsvSource({"2023,2024,yyyy", "202405,202406,yyyyMM", "45425.5,45426,excel", "2024051310,2024051311,yyyyMMddHH"})
    void numbersThatMayBeDatesAreAskedAboutAndTheAnswerWorks(String one, String other, String format) {
        assertThatThrownBy(() -> read(one, other))
                .hasMessageContainingAll("--time-format " + format + " ", "epoch-seconds");
        assertThat(read(ReadOptions.builder().timeFormat(format), one, other).times())
                .hasSize(2)
                .last()
                .asString()
                .startsWith("2024-");
    }

    @Test
    void aCounterThatPassesThroughSuchNumbersIsSeconds() {
        assertThat(read("2024", "2500").times()).startsWith("1970-01-01T00:33:44Z");
        assertThat(read("20240531", "20240532", "20240533").times()).allMatch(time -> time.startsWith("1970-08-23"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "dd/MM/yy|3/4/17|2017-04-03T00:00:00Z", "DD/MM/YYYY|03/04/2017|2017-04-03T00:00:00Z",
                        "yy.MM.dd HH:mm|99.04.03 10:00|1999-04-03T10:00:00Z",
                "HH:mm:ss|10:30:00|1970-01-01T10:30:00Z", "yyyy-DDD|2024-060|2024-02-29T00:00:00Z",
                        "epoch-millis|1500|1970-01-01T00:00:01.500Z",
                "yyyy-MM-dd HH:mm:ss.SSSXXX|2024-05-13 12:00:00.250+02:00|2024-05-13T10:00:00.250Z",
                        "excel|45425.604166667|2024-05-13T14:30:00Z"
            })
    void aGivenFormatIsFollowed(String format, String cell, String time) {
        assertThat(read(ReadOptions.builder().timeFormat(format), cell).times()).containsExactly(time);
    }

    @ParameterizedTest
    @ValueSource(strings = {"dd/mm/yy", "yyyy-MM-dd hh:mm", "%d/%m/%Y", "dd/MM", "iso", ""})
    void aFormatThatWouldMisreadIsRefused(String format) {
        assertThatThrownBy(() -> ReadOptions.builder().timeFormat(format))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--time-format");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC", "Europe/Paris", "America/New_York", "Australia/Lord_Howe"})
    void wallClockTimesAgreeWithJavaTime(String zone) {
        Random random = new Random(3);
        List<LocalDateTime> times = new ArrayList<>();
        for (int step = 0; step < 18_000; step++) {
            times.add(LocalDateTime.of(2024, 1, 1, 0, 0).plusMinutes(30L * step));
        }
        for (int draw = 0; draw < 2_000; draw++) {
            times.add(LocalDateTime.ofEpochSecond(
                    random.nextLong(-9_000_000_000L, 9_000_000_000L), random.nextInt(1_000_000_000), ZoneOffset.UTC));
        }
        Reading reading = read(
                ReadOptions.builder().zone(zone),
                times.stream().map(LocalDateTime::toString).toArray(String[]::new));
        assertThat(reading.events.stream().map(Reading.Event::time).toList())
                .isEqualTo(times.stream()
                        .map(time -> time.atZone(ZoneId.of(zone)).toInstant())
                        .sorted()
                        .toList());
        assertThat(reading.warnings().contains("clocks change")).isEqualTo(!zone.equals("UTC"));
    }
}
