package dev.cef.adapters.flink;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.flink.annotation.Internal;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.jspecify.annotations.Nullable;

/** One event: its key, its time, and the fields that a pattern reads, by name. It is immutable. */
public final class Event {
    public static final TypeInformation<Event> TYPE = new SerializerTypeInfo<>(Event.class, new EventSerializer());

    static final @Nullable String[] NO_TEXTS = {};

    final EventLayout columns;
    final double[] numbers;

    /** Empty if no column has texts. */
    final @Nullable String[] texts;

    private final String key;
    private final long time;
    private final long origin;

    Event(String key, long time, long origin, EventLayout columns, double[] numbers, @Nullable String[] texts) {
        this.key = key;
        this.time = time;
        this.origin = origin;
        this.columns = columns;
        this.numbers = numbers;
        this.texts = texts;
    }

    /** Takes events out of batches that have one schema's columns. */
    @Internal
    public static final class Maker {
        private final EventLayout columns;

        public Maker(Schema schema) {
            columns = EventLayout.of(schema.inputs());
        }

        public Event of(EventBatch batch, int row) {
            double[] numbers = new double[columns.size()];
            @Nullable String[] texts = columns.hasTexts() ? new String[numbers.length] : NO_TEXTS;
            for (int column = 0; column < numbers.length; column++) {
                if (columns.kind(column).hasNumbers()) {
                    numbers[column] = batch.numbers(column)[row];
                }
                if (columns.kind(column).hasTexts()) {
                    texts[column] = batch.texts(column)[row];
                }
            }
            return new Event(batch.keys()[row], batch.times()[row], batch.origins()[row], columns, numbers, texts);
        }
    }

    /** Empty where the pattern has no key. */
    public String key() {
        return key;
    }

    /** Nanoseconds since 1970, UTC; 0 where the pattern has no time. */
    public long time() {
        return time;
    }

    /** The time as Flink counts it. */
    public long millis() {
        return Times.millis(time);
    }

    /** A number of its supplier's choosing, which orders events of equal time. */
    public long origin() {
        return origin;
    }

    /** The values that are not missing, each a String or a Double. */
    public Map<String, Object> fields() {
        Map<String, Object> fields = new LinkedHashMap<>();
        for (int column = 0; column < numbers.length; column++) {
            String name = columns.name(column);
            String text = columns.kind(column).hasTexts() ? texts[column] : null;
            if (text != null) {
                fields.put(name, text);
            } else if (columns.kind(column).hasNumbers() && !Double.isNaN(numbers[column])) {
                fields.putIfAbsent(name, numbers[column]);
            }
        }
        return fields;
    }

    @Override
    public String toString() {
        return key + " at " + Instant.EPOCH.plusNanos(time) + ": " + fields();
    }
}
