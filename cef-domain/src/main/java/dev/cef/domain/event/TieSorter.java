package dev.cef.domain.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Orders each stretch of events of equal time by the schema's tiebreak. It holds the latest stretch until time moves. */
public final class TieSorter implements EventConsumer {
    private final Schema schema;
    private final EventConsumer consumer;
    private final EventBatch out;
    private final List<EventBatch> held = new ArrayList<>();
    private int count;

    public TieSorter(Schema schema, EventConsumer consumer) {
        this.schema = schema;
        this.consumer = consumer;
        out = new EventBatch(schema, schema.tiebreak().isEmpty() ? 0 : EventBatch.CAPACITY);
    }

    @Override
    public void accept(EventBatch batch) {
        if (schema.tiebreak().isEmpty()) {
            consumer.accept(batch);
            return;
        }
        out.setProvenance(batch.provenance());
        for (int row = 0; row < batch.size(); row++) {
            if (count > 0 && batch.times()[row] != held.get(0).times()[0]) {
                releaseHeld();
            }
            if (count == held.size() * EventBatch.CAPACITY) {
                held.add(new EventBatch(schema));
            }
            page(count).copyRow(batch, row, count++ % EventBatch.CAPACITY);
        }
        pass();
    }

    /** Passes on what is held, as at the end of the input. */
    public void flush() {
        releaseHeld();
        pass();
    }

    @Override
    public void endEpisodes() {
        flush();
        consumer.endEpisodes();
    }

    private void releaseHeld() {
        Integer[] order = new Integer[count];
        Arrays.setAll(order, event -> event);
        Arrays.sort(
                order,
                (a, b) -> schema.compareTies(page(a), a % EventBatch.CAPACITY, page(b), b % EventBatch.CAPACITY));
        count = 0;
        for (int event : order) {
            out.copyRow(page(event), event % EventBatch.CAPACITY, out.size());
            out.setSize(out.size() + 1);
            if (out.size() == EventBatch.CAPACITY) {
                pass();
            }
        }
    }

    private EventBatch page(int event) {
        return held.get(event / EventBatch.CAPACITY);
    }

    private void pass() {
        if (out.size() > 0) {
            consumer.accept(out);
            out.setSize(0);
        }
    }
}
