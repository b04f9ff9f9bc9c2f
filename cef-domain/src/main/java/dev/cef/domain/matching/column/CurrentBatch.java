package dev.cef.domain.matching.column;

import dev.cef.domain.event.EventBatch;

/** The batch in hand, with each event's slot and its index in its episode. */
public final class CurrentBatch {
    private final int[] slots = new int[EventBatch.CAPACITY];
    private final long[] indexes = new long[EventBatch.CAPACITY];
    private EventBatch batch;

    public CurrentBatch(EventBatch batch) {
        this.batch = batch;
    }

    public EventBatch batch() {
        return batch;
    }

    public int[] slots() {
        return slots;
    }

    public long[] indexes() {
        return indexes;
    }

    void setBatch(EventBatch batch) {
        this.batch = batch;
    }
}
