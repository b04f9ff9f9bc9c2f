package dev.cef.domain.learning.features;

import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Matcher;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Progress;

/**
 * A moment at which a key is forecast: one of its events, or a time in its silence. One object is set again and again.
 * The episode's own cells cannot tell this, since they may already count later rows of the batch.
 */
public final class KeyMoment {
    private final Pipeline pipeline;
    private final Progress progress;
    private int slot;
    private int row;
    private long index;
    private long latest;
    private long time;
    private boolean matched;
    private boolean closed;

    public KeyMoment(Pipeline pipeline, int margins) {
        this.pipeline = pipeline;
        progress = new Progress(margins);
    }

    /**
     * At a row that the matcher has just taken.
     *
     * @param meetsUntil whether the episode ends with this event
     */
    public KeyMoment atRow(Matcher matcher, int newRow, boolean completedMatch, boolean meetsUntil) {
        row = newRow;
        slot = pipeline.rows().slots()[row];
        index = pipeline.rows().indexes()[row];
        latest = pipeline.rows().batch().times()[row];
        time = latest;
        matched = completedMatch;
        closed = meetsUntil;
        matcher.describe(pipeline, slot, row, index, time, progress);
        return this;
    }

    /** So many nanoseconds after a key's latest event. No row may be waiting. */
    public KeyMoment inSilence(Matcher matcher, int newSlot, long silence) {
        row = -1;
        slot = newSlot;
        index = pipeline.episodes().index(slot);
        latest = pipeline.schema().timed() ? pipeline.episodes().latest(slot) : 0;
        time = latest + silence;
        matched = false;
        closed = false;
        matcher.describe(pipeline, slot, row, index, time, progress);
        return this;
    }

    public Pipeline pipeline() {
        return pipeline;
    }

    public Episodes episodes() {
        return pipeline.episodes();
    }

    public Progress progress() {
        return progress;
    }

    public int slot() {
        return slot;
    }

    /** In the batch in hand; -1 in a silence. */
    public int row() {
        return row;
    }

    /** Of the key's latest event. */
    public long index() {
        return index;
    }

    /** That event's time. */
    public long latest() {
        return latest;
    }

    public long time() {
        return time;
    }

    public boolean matched() {
        return matched;
    }

    public boolean closed() {
        return closed;
    }
}
