package dev.cef.domain.matching.episode;

import dev.cef.domain.packed.IntPages;
import dev.cef.domain.packed.LongPages;

/**
 * Slots by the time at which their episodes are due to end, ties by key: a binary heap. An entry may be too early,
 * since an event puts off its episode's end without touching the queue; whoever finds it first then postpones it.
 */
public final class DueQueue {
    private final KeyTable keys;
    private final IntPages slots = new IntPages();
    private final LongPages times = new LongPages();
    private final IntPages places = new IntPages();
    private int size;

    /** Kept at hand, since every event asks for it. */
    private long firstTime = Long.MAX_VALUE;

    public DueQueue(KeyTable keys) {
        this.keys = keys;
    }

    /** The largest long when the queue is empty. */
    public long firstTime() {
        return firstTime;
    }

    public int firstSlot() {
        return slots.get(0);
    }

    public void add(int slot, long time) {
        if (size == times.size()) {
            times.add(time);
        }
        sift(size++, slot, time);
    }

    public void postponeFirst(long time) {
        sift(0, slots.get(0), time);
    }

    public void remove(int slot) {
        size--;
        if (places.get(slot) < size) {
            sift(places.get(slot), slots.get(size), times.get(size));
        } else if (size == 0) {
            firstTime = Long.MAX_VALUE;
        }
    }

    /** Puts an entry into a hole of the heap, or as far up or down from it as it belongs. */
    private void sift(int hole, int slot, long time) {
        int at = hole;
        while (at > 0 && before(slot, time, (at - 1) / 2)) {
            put(at, slots.get((at - 1) / 2), times.get((at - 1) / 2));
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && before(slots.get(child + 1), times.get(child + 1), child)) {
                child++;
            }
            if (before(slot, time, child)) {
                break;
            }
            put(at, slots.get(child), times.get(child));
            at = child;
        }
        put(at, slot, time);
    }

    private boolean before(int slot, long time, int other) {
        return time != times.get(other)
                ? time < times.get(other)
                : keys.key(slot).compareTo(keys.key(slots.get(other))) < 0;
    }

    private void put(int at, int slot, long time) {
        slots.set(at, slot);
        times.set(at, time);
        places.set(slot, at);
        if (at == 0) {
            firstTime = time;
        }
    }
}
