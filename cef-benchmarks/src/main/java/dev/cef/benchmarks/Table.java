package dev.cef.benchmarks;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import java.util.Map;

/** Events as a user would hold them in memory: one array for each field. */
record Table(String[] keys, long[] times, Map<String, double[]> numbers, Map<String, String[]> texts)
        implements EventSource {
    Table(String[] keys, long[] times, Map<String, double[]> numbers) {
        this(keys, times, numbers, Map.of());
    }

    int size() {
        return keys.length;
    }

    @Override
    public void read(Schema schema, EventConsumer consumer) {
        feed(schema, new EventBatch(schema), consumer, 0);
    }

    /** {@code shift} moves the times on, so that the same events can be sent again. */
    void feed(Schema schema, EventBatch batch, EventConsumer consumer, long shift) {
        double[][] columns = schema.inputs().stream()
                .map(input -> numbers.get(input.names().get(0)))
                .toArray(double[][]::new);
        String[][] textColumns =
                schema.inputs().stream().map(input -> texts.get(input.name())).toArray(String[][]::new);
        for (int from = 0; from < size(); from += EventBatch.CAPACITY) {
            int count = Math.min(EventBatch.CAPACITY, size() - from);
            System.arraycopy(keys, from, batch.keys(), 0, count);
            for (int column = 0; column < columns.length; column++) {
                Input.Kind kind = schema.inputs().get(column).kind();
                if (kind.hasNumbers()) {
                    System.arraycopy(columns[column], from, batch.numbers(column), 0, count);
                }
                if (kind.hasTexts()) {
                    System.arraycopy(textColumns[column], from, batch.texts(column), 0, count);
                }
            }
            long[] shifted = batch.times();
            for (int i = 0; i < count; i++) {
                shifted[i] = times[from + i] + shift;
            }
            batch.setSize(count);
            consumer.accept(batch);
        }
    }
}
