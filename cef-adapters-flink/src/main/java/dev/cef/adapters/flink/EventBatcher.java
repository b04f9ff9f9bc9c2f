package dev.cef.adapters.flink;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Provenance;
import dev.cef.domain.event.Schema;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gathers events into batches of one schema, finding each column by name. A field that an event lacks is missing. */
final class EventBatcher implements Provenance {
    private final Schema schema;
    private final EventBatch batch;
    private final Consumer<EventBatch> consumer;
    private final Consumer<Event> late;
    private final Consumer<String> overLimit;

    /** A row's origin is its place here. */
    private final Event[] events = new Event[EventBatch.CAPACITY];

    private @Nullable EventLayout columns;
    private int[] numbers = {};
    private int[] texts = {};
    private int size;

    EventBatcher(Schema schema, Consumer<EventBatch> consumer, Consumer<Event> late, Consumer<String> overLimit) {
        this.overLimit = overLimit;
        this.schema = schema;
        this.consumer = consumer;
        this.late = late;
        batch = new EventBatch(schema);
        batch.setProvenance(this);
    }

    void add(Event event) {
        if (event.columns != columns) {
            if (columns == null || !Arrays.equals(columns.packed(), event.columns.packed())) {
                numbers = event.columns.sources(schema.inputs(), Input.Kind::hasNumbers);
                texts = event.columns.sources(schema.inputs(), Input.Kind::hasTexts);
            }
            columns = event.columns;
        }
        int row = size++;
        events[row] = event;
        batch.keys()[row] = event.key();
        batch.times()[row] = event.time();
        batch.origins()[row] = row;
        for (int column = 0; column < numbers.length; column++) {
            if (batch.numbers(column).length > 0) {
                batch.numbers(column)[row] = numbers[column] < 0 ? Double.NaN : event.numbers[numbers[column]];
            }
            if (batch.texts(column).length > 0) {
                batch.texts(column)[row] = texts[column] < 0 ? null : event.texts[texts[column]];
            }
        }
        if (size == EventBatch.CAPACITY) {
            flush();
        }
    }

    void flush() {
        if (size > 0) {
            batch.setSize(size);
            size = 0;
            consumer.accept(batch);
        }
    }

    @Override
    public String describe(long origin) {
        return "the event of " + events[(int) origin];
    }

    @Override
    public void late(long origin) {
        late.accept(events[(int) origin]);
    }

    @Override
    public void overLimit(long origin, String message) {
        overLimit.accept("at " + Instant.EPOCH.plusNanos(events[(int) origin].time()) + ", " + message);
    }
}
