package dev.cef.domain.matching.episode;

import dev.cef.domain.packed.LongPages;

/** The slots that are to be woken when the stream's time passes a moment of their own, the earliest first. */
public final class WakeQueue {
    public static final long NEVER = Long.MAX_VALUE;

    private final DueQueue queue;
    private final LongPages times = new LongPages();

    public WakeQueue(KeyTable keys) {
        queue = new DueQueue(keys);
    }

    public long firstTime() {
        return queue.firstTime();
    }

    public int firstSlot() {
        return queue.firstSlot();
    }

    public long time(int slot) {
        return slot < times.size() ? times.get(slot) : NEVER;
    }

    /** In place of any earlier time that was set for the slot. */
    public void set(int slot, long time) {
        long before = time(slot);
        if (time == before) {
            return;
        } else if (before != NEVER) {
            queue.remove(slot);
        }
        while (times.size() <= slot) {
            times.add(NEVER);
        }
        times.set(slot, time);
        if (time != NEVER) {
            queue.add(slot, time);
        }
    }
}
