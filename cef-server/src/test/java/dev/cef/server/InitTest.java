package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InitTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ais/brest-vessel.csv | mmsi | timestamp | --columns=timestamp,mmsi,lon,lat,speed,heading,cog,annotation
            ais/new-york-day.csv | MMSI | BaseDateTime |
            ais/new-york-hour.csv | MMSI | BaseDateTime |
            ais/laesoe-ferry.csv | MMSI | Timestamp |
            ais/brest-raw-sample.csv | sourcemmsi | t |
            cards/birmingham-2017-01.csv | CARD NUMBER | TRANS DATE |
            cards/birmingham-2017-05.csv | CARD NUMBER | TRANS DATE |
            cards/birmingham-2017-10.csv | CARD NUMBER | TRANS DATE |
            weather/new-york-airports-2013.csv | origin | time_hour |
            process/sepsis.csv | | |
            process/helpdesk.csv | CaseID | CompleteTimestamp |
            process/loans.csv | | |
            stocks/trades.csv.gz | | | --time-format=epoch-millis
            formats/receipt.parquet | case:concept:name | time:timestamp |
            formats/receipt.xes.gz | case:concept:name | time:timestamp |
            formats/air-quality.csv | FIELD | |
            formats/air-quality.xlsx | FIELD | |
            formats/occupancy.txt | FIELD | date |
            formats/ships.nmea | mmsi | FIELD |
            machines/turbofans.csv | | time |
            """)
    void theDraftRunsOnRealFiles(String name, String key, String time, String flag) throws IOException {
        Path events = Cef.shared("data/" + name);
        Path pattern = folder.resolve("p.yaml");
        String flags = Objects.requireNonNullElse(flag, "--zone=UTC");
        assertThat(Cef.run("init", events, "-o", pattern, flags).succeeds().out())
                .contains("field", "type", "missing", "range");
        assertThat(Files.readString(pattern))
                .contains("key: " + Objects.toString(key, ""), "time:" + (time == null ? "" : " " + time));
        assertThat(Cef.run("detect", pattern, events, flags).succeeds().out()).isNotEmpty();
    }

    @Test
    void oddNamesStayTextAndWorkIsNeverOverwritten() {
        Path events = Cef.write(
                folder,
                "e.csv",
                "Day,Clock,user id,\"it's #1: `in`\nx\"\n"
                        + IntStream.range(10, 50)
                                .mapToObj(row -> "13/05/2024,10:00:" + row + ",u" + row % 3 + ","
                                        + (row % 10 == 0 ? "" : row) + "\n")
                                .collect(Collectors.joining()));
        String draft = Cef.run("init", events).succeeds().out();
        assertThat(draft)
                .contains("key: user id", "time:\n  - Day\n  - Clock", "10%  11 to 49", "about 13 events each");
        Path pattern = Cef.write(folder, "p.yaml", draft);
        assertThat(Cef.run("detect", pattern, events).records()).hasSize(1);
        Cef.run("init", events, "-o", pattern).isRefusedWith("exists");
        Cef.run("init", "-").isRefusedWith("pipe");
    }

    @Test
    void aTimeThatNeedsAFlagIsLeftOutWithTheReason() {
        assertThat(Cef.run("init", Cef.write(folder, "e.csv", "date,x\n03/04/2024,1\n04/04/2024,2\n"))
                        .succeeds()
                        .out())
                .contains("# time: FIELD", "--time-format day-first");
    }
}
