package dev.cef.adapters.file.events;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** All that a source passed on, in a form that tests can compare. */
final class Reading implements EventConsumer {
    /** Keyed by card, timed by date, with a number called amount. */
    static final Schema CARDS = schema("card", "date", number("amount"));

    /** Each input gives its number, its text, or both in that order. */
    record Event(String key, Instant time, List<Object> values) {}

    final List<Event> events = new ArrayList<>();
    final List<String> places = new ArrayList<>();
    ReadSummary summary;
    int eventsAtEnd = -1;
    private final Schema schema;

    Reading(Schema schema) {
        this.schema = schema;
    }

    static Reading of(EventFiles files, Schema schema) {
        Reading reading = new Reading(schema);
        files.read(schema, reading);
        reading.summary = files.summary();
        return reading;
    }

    static Reading of(Schema schema, ReadOptions.Builder options, Path... paths) {
        return of(new EventFiles(List.of(paths), options.build()), schema);
    }

    static Reading of(Schema schema, Path... paths) {
        return of(schema, ReadOptions.builder(), paths);
    }

    static Path file(Path folder, String text) {
        return file(folder, "case.csv", text.getBytes(StandardCharsets.UTF_8));
    }

    static Path file(Path folder, String name, byte[] bytes) {
        try {
            return Files.write(folder.resolve(name), bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The key is a list with commas; either may be null. */
    static Schema schema(String key, String time, Input... inputs) {
        List<Input> keys = key == null
                ? List.of()
                : Arrays.stream(key.split(",")).map(Reading::text).toList();
        return new Schema(keys, time == null ? null : text(time), List.of(inputs), 0);
    }

    static Input input(String name, Input.Kind kind) {
        return Input.of(Text.of(name, "case.yaml"), kind);
    }

    static Input number(String name) {
        return input(name, Input.Kind.NUMBER);
    }

    static Input text(String name) {
        return input(name, Input.Kind.TEXT);
    }

    List<Object> column(int index) {
        return events.stream().map(event -> event.values().get(index)).toList();
    }

    List<String> keys() {
        return events.stream().map(Event::key).toList();
    }

    List<String> times() {
        return events.stream().map(event -> event.time().toString()).toList();
    }

    String warnings() {
        return String.join("\n", summary.warnings());
    }

    @Override
    public void accept(EventBatch batch) {
        for (int row = 0; row < batch.size(); row++) {
            List<Object> values = new ArrayList<>();
            for (int column = 0; column < schema.inputs().size(); column++) {
                Input.Kind kind = schema.inputs().get(column).kind();
                if (kind.hasNumbers()) {
                    values.add(batch.numbers(column)[row]);
                }
                if (kind.hasTexts()) {
                    values.add(batch.texts(column)[row]);
                }
            }
            events.add(new Event(batch.keys()[row], Instant.EPOCH.plusNanos(batch.times()[row]), values));
            places.add(batch.describe(row));
        }
    }

    @Override
    public void endEpisodes() {
        eventsAtEnd = events.size();
    }
}
