package dev.cef.api;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Puts the caller's events into the rows of the engine's batches. A faulty one is an {@link InputException}. */
final class RowWriter {
    private final Schema schema;
    private final Values values;

    /** The schema's inputs, then its key, then its time. */
    private final List<Input> wanted = new ArrayList<>();

    RowWriter(Schema schema, Values values) {
        this.schema = schema;
        this.values = values;
        wanted.addAll(schema.inputs());
        wanted.addAll(schema.key());
        Stream.ofNullable(schema.time()).forEach(wanted::add);
    }

    /** What the pattern reads of an event's values or a batch's columns, for {@link #write}. */
    @Nullable
    Object[] pick(Map<String, ?> fields, String owner) {
        @Nullable Object[] picked = new Object[wanted.size()];
        for (int place = 0; place < picked.length; place++) {
            Input input = wanted.get(place);
            String name = nameIn(fields, input);
            if (name == null && input.required()) {
                throw input.notFoundIn(owner, new TreeSet<>(fields.keySet()));
            }
            Object value = name == null ? null : fields.get(name);
            picked[place] = value instanceof String text ? values.cells().text(text) : value;
        }
        return picked;
    }

    /** Writes one event. {@code from} is its row where a batch was picked, and negative where an event was. */
    void write(@Nullable Object[] picked, int from, EventBatch batch, int row) {
        batch.keys()[row] = key(picked, from);
        batch.times()[row] = time(picked, from);
        for (int column = 0; column < schema.inputs().size(); column++) {
            if (from >= 0
                    && picked[column] instanceof double[] numbers
                    && !wanted.get(column).kind().hasTexts()
                    && !Double.isInfinite(numbers[from])) {
                batch.numbers(column)[row] = numbers[from];
            } else {
                put(cell(picked[column], from), batch, column, row);
            }
        }
    }

    long time(@Nullable Object[] picked, int from) {
        if (!schema.timed()) {
            return 0;
        }
        int place = picked.length - 1;
        if (from >= 0 && picked[place] instanceof long[] nanos) {
            if (nanos[from] == Batch.NO_TIME) {
                throw noValue(place);
            }
            return nanos[from];
        }
        Object value = cell(picked[place], from);
        if (value == null) {
            throw noValue(place);
        }
        return values.time(value);
    }

    private String key(@Nullable Object[] picked, int from) {
        int first = schema.inputs().size();
        if (schema.key().size() < 2) {
            return schema.keyed() ? keyPart(picked, first, from) : "";
        }
        return Schema.joinKey(IntStream.range(first, first + schema.key().size())
                .mapToObj(place -> keyPart(picked, place, from))
                .toList());
    }

    private String keyPart(@Nullable Object[] picked, int place, int from) {
        String text = Values.text(cell(picked[place], from));
        if (text == null) {
            throw noValue(place);
        }
        return text;
    }

    private void put(@Nullable Object value, EventBatch batch, int column, int row) {
        Input.Kind kind = wanted.get(column).kind();
        boolean missing = false;
        if (kind.hasNumbers()) {
            double number = values.number(value, kind);
            if (Double.isInfinite(number) && !kind.hasTexts()) {
                throw new InputException(Words.quote(String.valueOf(value)) + " in "
                        + Words.quote(wanted.get(column).name()) + " is no "
                        + (kind == Input.Kind.FLAG ? "flag" : "finite number")
                        + "; correct it, or give null for a missing value");
            }
            missing = Double.isNaN(number);
            batch.numbers(column)[row] = Double.isInfinite(number) ? Double.NaN : number;
        }
        if (kind.hasTexts()) {
            batch.texts(column)[row] = missing ? null : Values.text(value);
        }
    }

    private InputException noValue(int place) {
        return new InputException(
                "no value for " + Words.quote(wanted.get(place).name()) + "; every event needs its key and its time");
    }

    private static @Nullable Object cell(@Nullable Object picked, int from) {
        if (from < 0 || picked == null) {
            return picked;
        }
        if (picked instanceof double[] numbers) {
            return numbers[from];
        }
        if (picked instanceof long[] nanos) {
            return nanos[from] == Batch.NO_TIME ? null : Instant.EPOCH.plusNanos(nanos[from]);
        }
        return ((Object[]) picked)[from];
    }

    private static @Nullable String nameIn(Map<String, ?> fields, Input input) {
        for (String name : input.names()) {
            if (fields.containsKey(name)) {
                return name;
            }
            for (String field : fields.keySet()) {
                if (name.equalsIgnoreCase(field)) {
                    return field;
                }
            }
        }
        return null;
    }
}
