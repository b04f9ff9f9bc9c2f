package dev.cef.domain.event;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.domain.fault.Text;
import dev.cef.domain.fixture.Events;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EventLogTest {
    private static final Input KEY = Input.of(Text.of("k", "test"), Input.Kind.TEXT);
    private static final Schema SCHEMA =
            new Schema(List.of(KEY), Input.of(Text.of("t", "test"), Input.Kind.TEXT), List.of(), 0);

    @Test
    void ofManyKeysItKeepsSomeWhole() {
        EventLog log = sample(2_000);
        Map<String, Integer> counts = new HashMap<>();
        log.read(
                SCHEMA,
                batch -> Arrays.stream(batch.keys(), 0, batch.size())
                        .forEach(key -> counts.merge(key, 1, Integer::sum)));

        assertThat(counts.values()).hasSizeBetween(200, 800).containsOnly(20);
        assertThat(log.sampling()).singleElement().asString().contains("40,000 events", "all of one key in 4");
    }

    @Test
    void ofFewKeysItKeepsTheLatestEvents() {
        EventLog log = sample(3);
        List<Long> seconds = new ArrayList<>();
        log.read(
                SCHEMA,
                batch -> Arrays.stream(batch.times(), 0, batch.size())
                        .forEach(time -> seconds.add(time / Events.SECOND)));

        assertThat(seconds)
                .hasSizeBetween(5_000, 13_000)
                .isEqualTo(LongStream.range(40_000 - log.size(), 40_000).boxed().toList());
        assertThat(log.sampling()).singleElement().asString().contains("the latest");
    }

    private static EventLog sample(int keys) {
        return EventLog.of(
                Events.of(IntStream.range(0, 40_000)
                        .mapToObj(row -> Map.of("k", "key-" + row % keys, "t", row))
                        .toList()),
                SCHEMA,
                2_000_000);
    }
}
