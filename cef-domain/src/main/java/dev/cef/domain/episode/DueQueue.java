package dev.cef.domain.episode;

import java.util.Arrays;

/**
 * Slots by the time at which their episodes are due to end, ties by key: a binary heap. An entry may be too early,
 * since an event puts off its episode's end without touching the queue; whoever finds it first then postpones it.
 */
public final class DueQueue {
    private final KeyTable keys;
    private int[] slots = new int[16];
    private long[] times = new long[16];
    private int[] places = new int[16];
    private int size;

    public DueQueue(KeyTable keys) {
        this.keys = keys;
    }

    /** The largest long when the queue is empty. */
    public long firstTime() {
        return size == 0 ? Long.MAX_VALUE : times[0];
    }

    public int firstSlot() {
        return slots[0];
    }

    public void add(int slot, long time) {
        if (size == slots.length) {
            slots = Arrays.copyOf(slots, size + size / 2);
            times = Arrays.copyOf(times, slots.length);
        }
        if (slot >= places.length) {
            places = Arrays.copyOf(places, slot + slot / 2);
        }
        settle(size++, slot, time);
    }

    public void postponeFirst(long time) {
        settle(0, slots[0], time);
    }

    public void remove(int slot) {
        size--;
        if (places[slot] < size) {
            settle(places[slot], slots[size], times[size]);
        }
    }

    /** Puts an entry into a hole of the heap, or as far up or down from it as it belongs. */
    private void settle(int hole, int slot, long time) {
        int at = hole;
        while (at > 0 && before(slot, time, (at - 1) / 2)) {
            put(at, slots[(at - 1) / 2], times[(at - 1) / 2]);
            at = (at - 1) / 2;
        }
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && before(slots[child + 1], times[child + 1], child)) {
                child++;
            }
            if (before(slot, time, child)) {
                break;
            }
            put(at, slots[child], times[child]);
            at = child;
        }
        put(at, slot, time);
    }

    private boolean before(int slot, long time, int other) {
        return time != times[other] ? time < times[other] : keys.key(slot).compareTo(keys.key(slots[other])) < 0;
    }

    private void put(int at, int slot, long time) {
        slots[at] = slot;
        times[at] = time;
        places[slot] = at;
    }
}
