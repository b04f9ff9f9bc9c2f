package dev.cef.domain.semantics;

import dev.cef.domain.fixture.Events;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** An event with the fields k, t, s and x; the last two may be missing. */
record Event(String key, long second, String s, Integer x) {
    static List<Event> random(Random random, int count) {
        List<Event> events = new ArrayList<>();
        int keys = 1 + random.nextInt(4);
        long second = 0;
        for (int i = 0; i < count; i++) {
            second += random.nextInt(25) == 0 ? 12 : random.nextInt(3);
            events.add(new Event(
                    "k" + random.nextInt(keys),
                    second,
                    random.nextInt(8) == 0 ? null : Character.toString("aaabbcd".charAt(random.nextInt(7))),
                    random.nextInt(8) == 0 ? null : random.nextInt(4)));
        }
        return events;
    }

    static Events source(List<Event> events) {
        return Events.of(events.stream().map(Event::row).toList());
    }

    private Map<String, Object> row() {
        Map<String, Object> row = new HashMap<>(Map.of("k", key, "t", second));
        row.put("s", s);
        row.put("x", x);
        return row;
    }
}
