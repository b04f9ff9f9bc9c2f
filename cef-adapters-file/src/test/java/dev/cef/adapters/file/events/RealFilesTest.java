package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.events.Reading.number;
import static dev.cef.adapters.file.events.Reading.schema;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealFilesTest {
    /** The Birmingham file of May has 5,256 rows, of which the last is empty. */
    @ParameterizedTest
    @CsvSource({
        "ais/brest-vessel.csv, mmsi, timestamp, lon, 30193, 2015-10",
        "ais/new-york-day.csv, MMSI, BaseDateTime, LON, 9091, 2020-12",
        "ais/new-york-hour.csv, MMSI, BaseDateTime, COG, 8689, 2020-06",
        "ais/laesoe-ferry.csv, MMSI, Timestamp, SOG, 735, 2022-10",
        "ais/brest-raw-sample.csv, sourcemmsi, t, lat, 4389, 2015-09",
        "cards/birmingham-2017-01.csv, CARD NUMBER, TRANS DATE, ORIGINAL GROSS AMT, 5227, 201",
        "cards/birmingham-2017-05.csv, CARD NUMBER, TRANS DATE, ORIGINAL GROSS AMT, 5255, 2016-12-21",
        "cards/birmingham-2017-10.csv, CARD NUMBER, TRANS DATE, ORIGINAL GROSS AMT, 4655, 2017",
        "weather/new-york-airports-2013.csv, origin, time_hour, pressure, 26115, 2013-01",
        "process/sepsis.csv, case_id, timestamp, crp, 15214, 2013-11",
        "process/helpdesk.csv, CaseID, CompleteTimestamp, ActivityID, 13710, 2010-01"
    })
    void everyRowBecomesAnEventInOrderOfTime(
            String name, String key, String time, String number, int rows, String start) {
        Path path = Path.of(System.getProperty("cef.shared", "../../shared"), "data", name);
        assumeTrue(
                Files.exists(path) || Boolean.getBoolean("cef.requireAll"),
                "skipped: the public data is absent: " + path);
        ReadOptions.Builder options = ReadOptions.builder().strict(true);
        if (name.equals("ais/brest-vessel.csv")) {
            options.columns(List.of("timestamp,mmsi,lon,lat,speed,heading,cog,annotation".split(",")));
        }
        Reading reading = Reading.of(schema(key, time, number(number)), options, path);
        assertThat(reading.events.size()).isEqualTo(rows);
        assertThat(reading.events).isSortedAccordingTo(Comparator.comparing(Reading.Event::time));
        assertThat(reading.times().get(0)).startsWith(start);
    }
}
