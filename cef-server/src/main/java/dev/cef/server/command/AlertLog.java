package dev.cef.server.command;

import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Follows the demo's alerts, to see which came true. An alert is a forecast at which a key turns positive. */
final class AlertLog implements ResultSink {
    /** An alert, and the first match within its window, if one came. */
    static final class Alert {
        final String key;
        final long time;
        final long index;
        final Forecast forecast;
        long matchTime;
        long lead;

        Alert(Moment at, Forecast forecast) {
            key = at.key();
            time = at.time();
            index = at.index();
            this.forecast = forecast;
        }
    }

    private final List<Alert> judged = new ArrayList<>();
    private final Map<String, List<Alert>> open = new HashMap<>();
    private final Set<String> positive = new HashSet<>();
    private long matches;
    private long announced;

    @Override
    public void match(Moment at) {
        matches++;
        announced += positive.contains(at.key()) ? 1 : 0;
        for (Alert alert : Objects.requireNonNullElse(open.remove(at.key()), List.<Alert>of())) {
            alert.matchTime = at.time();
            alert.lead = at.index() - alert.index;
            judged.add(alert);
        }
    }

    @Override
    public void forecast(Moment at, Forecast forecast) {
        List<Alert> waiting = open.computeIfAbsent(at.key(), key -> new ArrayList<>());
        if (!waiting.isEmpty() && at.index() - waiting.get(0).index >= forecast.within()) {
            judged.add(waiting.remove(0));
        }
        if (!forecast.positive()) {
            positive.remove(at.key());
        } else if (positive.add(at.key())) {
            waiting.add(new Alert(at, forecast));
        }
    }

    /** In order of time, without those whose window runs off the end of the data. */
    List<Alert> alerts() {
        return judged.stream()
                .sorted(Comparator.comparingLong(alert -> alert.time))
                .toList();
    }

    long matches() {
        return matches;
    }

    /** The matches at which the key's last forecast was positive. */
    long announced() {
        return announced;
    }
}
