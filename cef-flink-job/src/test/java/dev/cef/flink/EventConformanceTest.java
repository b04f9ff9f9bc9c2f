package dev.cef.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Files, the Java API, gRPC and Flink make the same events of the same values, but for each {@link ReadingPolicy}. */
class EventConformanceTest {
    private static final String PATTERN = """
            name: conformance
            key: k
            time: t
            define:
              hit: s = 'x' or s = 'é' or s = '7' or n > 5 or f or (s = 'blank' and n + 0 is null)
            pattern: hit
            """;
    private static final String NOON = "2024-05-01T12:00:00Z";

    @TempDir
    Path folder;

    private final List<Map<String, Object>> events = new ArrayList<>();

    @ParameterizedTest
    @EnumSource
    void textIsReadAsACellOfAFile(FrontEnd front) throws Exception {
        event("k", "padded", "s", " x ");
        event("k", " trimmed ", "s", "x");
        event("k", "accent", "s", "e\u0301");
        event("k", "e\u0301", "s", "x");
        event("k", "case", "s", "X");
        event("k", "number", "n", " 6e0 ");
        event("k", "low", "n", "5");
        event("k", "flag", "f", "Yes");
        event("k", "missing", "s", "blank", "n", "NaN");
        event("k", "empty", "s", "blank", "n", "");
        event("k", "", "s", "x");
        event("k", "timeless", "s", "x", "t", "");
        event("k", "zoned", "s", "x", "t", "2024-05-01T14:00:00+02:00");
        assertMatches(front, "padded", "trimmed", "accent", "é", "number", "flag", "missing", "empty", "zoned");
    }

    @ParameterizedTest
    @EnumSource(names = "FILES", mode = EnumSource.Mode.EXCLUDE)
    void numbersAndFlagsMeanTheSameEverywhere(FrontEnd front) throws Exception {
        event("k", 7.0, "s", "x");
        event("k", 8L, "s", 7.0);
        event("k", 0.5, "n", 6);
        event("k", "flag", "f", true);
        event("k", "off", "f", false);
        event("k", "nan", "s", "blank", "n", Double.NaN);
        event("k", "null", "s", "blank", "n", null);
        event("k", null, "s", "x");
        assertMatches(front, "7", "8", "0.5", "flag", "nan", "null");
    }

    @ParameterizedTest
    @EnumSource
    void onlyTheApiRejectsAnUnreadableNumber(FrontEnd front) throws Exception {
        event("k", "clean", "s", "x");
        event("k", "units", "s", "blank", "n", "6 kg");
        assertMatches(front, front == FrontEnd.API ? new String[] {"clean"} : new String[] {"clean", "units"});
    }

    @ParameterizedTest
    @EnumSource
    void onlyTheApiRejectsAnAbsentField(FrontEnd front) throws Exception {
        event("k", "clean", "s", "x");
        event("k", "absent", "s", "blank").remove("n");
        assertMatches(front, front == FrontEnd.API ? new String[] {"clean"} : new String[] {"clean", "absent"});
    }

    @ParameterizedTest
    @EnumSource
    void onlyFlinkTakesEveryWholeTimeForMilliseconds(FrontEnd front) throws Exception {
        event("k", "a", "s", "x", "t", Instant.parse(NOON).getEpochSecond());
        assertThat(front.detect(PATTERN, events, folder))
                .containsExactly("a at " + (front == FrontEnd.FLINK ? "1970-01-20T20:16:04.800Z" : NOON));
    }

    @ParameterizedTest
    @EnumSource
    void aTimeInPartsAndALookupWorkEverywhere(FrontEnd front) throws Exception {
        event("k", "small", "day", "2024-05-01", "clock", "12:00:00", "n", "11");
        event("k", "large", "day", "2024-05-01", "clock", "12:00:00", "n", "11");
        event("k", "unknown", "day", "2024-05-01", "clock", "12:00:00", "n", "11");
        String pattern =
                "name: p\nkey: k\ntime: [day, clock]\nlookup: {file: rated.csv, on: k}\ndefine: {hit: n > rated}\npattern: hit\n";
        assertThat(front.detect(pattern, events, folder)).containsExactly("small at " + NOON);
    }

    @ParameterizedTest
    @EnumSource(names = "FILES", mode = EnumSource.Mode.EXCLUDE)
    void datesThatCanBeReadInTwoWaysAreNeverComparedAsText(FrontEnd front) throws Exception {
        event("k", "unclear", "due", "03/04/2024", "done", "04/03/2023");
        event("k", "late", "due", "30/04/2024", "done", "13/05/2024");
        assertThat(front.detect("name: p\nkey: k\ntime: t\ndefine: {hit: done > due}\npattern: hit\n", events, folder))
                .containsExactly("late at " + NOON);
    }

    private Map<String, Object> event(Object... namesAndValues) {
        Map<String, Object> event = new LinkedHashMap<>(Map.of("t", NOON, "s", "y", "n", "0", "f", "no"));
        for (int i = 0; i < namesAndValues.length; i += 2) {
            event.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        events.add(event);
        return event;
    }

    private void assertMatches(FrontEnd front, String... keys) throws Exception {
        assertThat(front.detect(PATTERN, events, folder))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(keys).map(key -> key + " at " + NOON).toList());
    }
}
