package dev.cef.adapters.file.order;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** Merges sources that are each in order of time, through a binary heap. Of equal times, the earlier source's go first. */
public final class Merge implements BatchSource {
    private static final class Head {
        final BatchSource source;
        final EventBatch batch;
        final int rank;
        int row;
        long time;

        Head(BatchSource source, EventBatch batch, int rank) {
            this.source = source;
            this.batch = batch;
            this.rank = rank;
        }

        boolean before(Head other) {
            return time < other.time || (time == other.time && rank < other.rank);
        }

        boolean advance() {
            if (++row >= batch.size()) {
                row = 0;
                if (!source.fill(batch)) {
                    return false;
                }
            }
            time = batch.times()[row];
            return true;
        }
    }

    private final Head[] heap;
    private final List<? extends BatchSource> sources;
    private int size;

    private Merge(Schema schema, List<? extends BatchSource> sources) {
        this.sources = sources;
        heap = new Head[sources.size()];
        for (BatchSource source : sources) {
            Head head = new Head(source, new EventBatch(schema), size);
            if (head.advance()) {
                heap[size++] = head;
            }
        }
        for (int at = size / 2 - 1; at >= 0; at--) {
            sink(at);
        }
    }

    /** Opens so many sources, which are closed with the merge, or at once if one of them fails. */
    public static BatchSource open(Schema schema, int count, IntFunction<BatchSource> source) {
        List<BatchSource> sources = new ArrayList<>();
        try {
            while (sources.size() < count) {
                sources.add(source.apply(sources.size()));
            }
            return of(schema, sources);
        } catch (RuntimeException e) {
            sources.forEach(BatchSource::close);
            throw e;
        }
    }

    static BatchSource of(Schema schema, List<? extends BatchSource> sources) {
        return sources.size() == 1 ? sources.get(0) : new Merge(schema, sources);
    }

    @Override
    public boolean fill(EventBatch batch) {
        int rows = 0;
        while (size > 0 && rows < EventBatch.CAPACITY) {
            Head first = heap[0];
            batch.copyRow(first.batch, first.row, rows++);
            if (!first.advance()) {
                heap[0] = heap[--size];
            }
            sink(0);
        }
        batch.setSize(rows);
        return rows > 0;
    }

    @Override
    public void close() {
        sources.forEach(BatchSource::close);
    }

    private void sink(int from) {
        Head moved = heap[from];
        int at = from;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && heap[child + 1].before(heap[child])) {
                child++;
            }
            if (!heap[child].before(moved)) {
                break;
            }
            heap[at] = heap[child];
            at = child;
        }
        heap[at] = moved;
    }
}
