package dev.cef.adapters.file.order;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort by time of any number of events: an external merge sort (Knuth, volume 3, section 5.4). Events that are
 * in order already are neither sorted nor merged.
 */
public final class TimeSort implements AutoCloseable {
    /** Events in order need only wait, and beyond this a file costs less than the garbage collector's copying. */
    private static final long MOST_HELD_IN_ORDER = 16 << 20;

    private final Schema schema;
    private final long memory;
    private final HeldEvents held;
    private final TextCodes keys;
    private final TextCodes texts;
    private @Nullable SortedRuns runs;

    /** Holds about {@code memory} bytes of events at most, and half as much again of their distinct texts. */
    public TimeSort(Schema schema, long memory) {
        this.schema = schema;
        this.memory = memory;
        held = new HeldEvents(schema);
        keys = new TextCodes(memory / 4);
        texts = new TextCodes(memory / 4);
    }

    /** Takes all of the source's events. */
    public void add(BatchSource source) {
        while (held.take(source)) {
            boolean passThrough = held.alwaysOrdered() && (runs != null || held.bytes() >= MOST_HELD_IN_ORDER);
            if (passThrough || held.bytes() >= memory) {
                if (runs == null) {
                    runs = new SortedRuns(schema, keys, texts);
                }
                held.drain(runs::add);
            }
        }
    }

    /** Passes on all that was added, in order. What comes back from disk goes through {@code relay}. */
    public void drain(UnaryOperator<BatchSource> relay, Consumer<EventBatch> consumer) {
        if (runs == null) {
            held.drain(consumer);
            return;
        }
        held.drain(runs::add);
        held.release();
        int width = (int) Math.max(2, memory / held.heaviestBatch());
        while (runs.count() > width) {
            try (SortedRuns shorter = runs) {
                runs = new SortedRuns(schema, keys, texts);
                for (int from = 0; from < shorter.count(); from += width) {
                    pass(shorter.merged(from, Math.min(from + width, shorter.count())), runs::add);
                }
            }
        }
        try (BatchSource sorted = relay.apply(runs.merged(0, runs.count()))) {
            pass(sorted, consumer);
        }
    }

    @Override
    public void close() {
        if (runs != null) {
            runs.close();
        }
    }

    private void pass(BatchSource source, Consumer<EventBatch> consumer) {
        EventBatch batch = new EventBatch(schema);
        while (source.fill(batch)) {
            consumer.accept(batch);
        }
    }
}
