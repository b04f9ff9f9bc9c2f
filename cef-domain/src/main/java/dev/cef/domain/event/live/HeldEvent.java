package dev.cef.domain.event.live;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One event as plain data. Both lists have an entry for each of the schema's inputs: NaN or null where there is none. */
public record HeldEvent(String key, long time, long origin, List<Double> numbers, List<@Nullable String> texts) {
    public HeldEvent {
        numbers = List.copyOf(numbers);
        texts = Collections.unmodifiableList(new ArrayList<>(texts));
    }

    static HeldEvent of(Schema schema, EventBatch batch, int row) {
        List<Double> numbers = new ArrayList<>();
        List<@Nullable String> texts = new ArrayList<>();
        for (int column = 0; column < schema.inputs().size(); column++) {
            Input.Kind kind = schema.inputs().get(column).kind();
            numbers.add(kind.hasNumbers() ? batch.numbers(column)[row] : Double.NaN);
            texts.add(kind.hasTexts() ? batch.texts(column)[row] : null);
        }
        return new HeldEvent(batch.keys()[row], batch.times()[row], batch.origins()[row], numbers, texts);
    }

    /** Makes this the batch's only event. */
    void fill(Schema schema, EventBatch batch) {
        int columns = schema.inputs().size();
        if (numbers.size() != columns || texts.size() != columns) {
            throw new IllegalArgumentException("the event was saved for other columns than these " + columns);
        }
        batch.keys()[0] = key;
        batch.times()[0] = time;
        batch.origins()[0] = origin;
        for (int column = 0; column < columns; column++) {
            Input.Kind kind = schema.inputs().get(column).kind();
            if (kind.hasNumbers()) {
                batch.numbers(column)[0] = numbers.get(column);
            }
            if (kind.hasTexts()) {
                batch.texts(column)[0] = texts.get(column);
            }
        }
        batch.setSize(1);
    }
}
