package dev.cef.adapters.file.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.cef.domain.engine.history.Outcomes;
import dev.cef.domain.evaluation.Replay;
import java.io.IOException;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One key's steps in one held-out stretch. It is chosen for its matches, never for how well they were forecast. */
final class KeyTrace {
    private static final int MOST_STEPS = 240;

    private final Replay replay;
    private final String key;
    private int matches;
    private int size;

    private KeyTrace(Replay replay, String key) {
        this.replay = replay;
        this.key = key;
    }

    /** Writes the key with the most matches, and of those the one with most steps; null if there is no event. */
    static void write(List<Replay> replays, boolean timed, JsonGenerator out) throws IOException {
        KeyTrace busiest = replays.stream()
                .flatMap(replay -> byKey(replay).values().stream())
                .max(Comparator.<KeyTrace>comparingInt(trace -> trace.matches).thenComparingInt(trace -> trace.size))
                .orElse(null);
        if (busiest == null) {
            out.writeNull();
        } else {
            busiest.writeSteps(timed, out);
        }
    }

    private static Map<String, KeyTrace> byKey(Replay replay) {
        Outcomes history = replay.outcomes();
        Map<String, KeyTrace> traces = new LinkedHashMap<>();
        for (int step = 0; step < history.size(); step++) {
            KeyTrace trace = traces.computeIfAbsent(history.key(step), key -> new KeyTrace(replay, key));
            trace.size++;
            trace.matches += trace.isMatch(step) ? 1 : 0;
        }
        return traces;
    }

    private boolean isMatch(int step) {
        return replay.outcomes().matchesAt(step);
    }

    /** From a little before the first match. An episode's end is a step without a probability. */
    private void writeSteps(boolean timed, JsonGenerator out) throws IOException {
        Outcomes history = replay.outcomes();
        int[] steps = IntStream.range(0, history.size())
                .filter(step -> history.key(step).equals(key))
                .toArray();
        int first = IntStream.range(0, size)
                .filter(i -> isMatch(steps[i]))
                .findFirst()
                .orElse(0);
        int from = Math.max(0, Math.min(first - MOST_STEPS / 4, size - MOST_STEPS));
        out.writeStartObject();
        out.writeStringField("key", key);
        out.writeArrayFieldStart("steps");
        for (int i = from; i < Math.min(size, from + MOST_STEPS); i++) {
            out.writeStartObject();
            if (history.isForecast(steps[i])) {
                out.writeNumberField("probability", replay.probability(steps[i]));
            }
            if (timed) {
                out.writeStringField(
                        "time", Instant.EPOCH.plusNanos(history.time(steps[i])).toString());
            }
            if (isMatch(steps[i])) {
                out.writeBooleanField("match", true);
            }
            out.writeEndObject();
        }
        out.writeEndArray();
        out.writeEndObject();
    }
}
