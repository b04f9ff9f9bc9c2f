package dev.cef.domain.matching.column;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.Limit;
import org.jspecify.annotations.Nullable;

/** The batch in hand, with each event's slot and its index in its episode. */
public final class CurrentBatch {
    private final int[] slots = new int[EventBatch.CAPACITY];
    private final long[] indexes = new long[EventBatch.CAPACITY];
    private final @Nullable Limit[] overLimit = new Limit[EventBatch.CAPACITY];
    private int overLimitCount;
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

    /** This row takes its key beyond a limit, so its episode must end after it. */
    public void markOverLimit(int row, Limit limit) {
        overLimitCount += overLimit[row] == null ? 1 : 0;
        overLimit[row] = limit;
    }

    public boolean isOverLimit(int row) {
        return overLimit[row] != null;
    }

    /** The row after the first that is marked, or {@code to}. */
    public int afterOverLimit(int from, int to) {
        for (int row = from; overLimitCount > 0 && row < to; row++) {
            if (overLimit[row] != null) {
                return row + 1;
            }
        }
        return to;
    }

    /** Gives the row's mark, if it has one, and removes it. */
    public @Nullable Limit takeOverLimit(int row) {
        Limit limit = overLimit[row];
        overLimit[row] = null;
        overLimitCount -= limit == null ? 0 : 1;
        return limit;
    }

    void setBatch(EventBatch batch) {
        this.batch = batch;
    }
}
