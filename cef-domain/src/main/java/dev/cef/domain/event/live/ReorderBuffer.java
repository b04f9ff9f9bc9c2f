package dev.cef.domain.event.live;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Provenance;
import dev.cef.domain.event.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Events by time, and of equal times by the tiebreak and then by arrival: a binary heap of seats, O(log n) an event. {@code seats} is always a
 * permutation, with the heap first and the free seats after it, so nothing is allocated once the room is large enough.
 */
final class ReorderBuffer {
    private static final int PAGE = 64;

    private final Schema schema;
    private final List<EventBatch> pages = new ArrayList<>();
    private int[] seats = {};
    private long[] times = {};
    private long[] arrivals = {};
    private Provenance[] provenances = {};
    private int size;
    private long arrived;

    ReorderBuffer(Schema schema) {
        this.schema = schema;
    }

    int size() {
        return size;
    }

    void clear() {
        size = 0;
    }

    long firstTime() {
        return times[seats[0]];
    }

    Provenance firstProvenance() {
        return provenances[seats[0]];
    }

    void add(EventBatch from, int row) {
        if (size == seats.length) {
            grow();
        }
        int seat = seats[size];
        pages.get(seat / PAGE).copyRow(from, row, seat % PAGE);
        times[seat] = from.times()[row];
        arrivals[seat] = arrived++;
        provenances[seat] = from.provenance();
        int at = size++;
        for (; at > 0 && before(seat, seats[(at - 1) / 2]); at = (at - 1) / 2) {
            seats[at] = seats[(at - 1) / 2];
        }
        seats[at] = seat;
    }

    /** Moves the first event to the end of the batch. */
    void moveFirst(EventBatch to) {
        int first = seats[0];
        to.copyRow(pages.get(first / PAGE), first % PAGE, to.size());
        to.setSize(to.size() + 1);
        int moved = seats[--size];
        sink(0, moved);
        seats[size] = first;
    }

    /** Moves a key's events up to a time to another buffer, in O(n). */
    void moveKey(String key, long upTo, ReorderBuffer to) {
        List<Integer> found = new ArrayList<>();
        for (int at = size - 1; at >= 0; at--) {
            int seat = seats[at];
            if (times[seat] <= upTo
                    && (!schema.keyed() || key.equals(pages.get(seat / PAGE).keys()[seat % PAGE]))) {
                found.add(seat);
                seats[at] = seats[--size];
                seats[size] = seat;
            }
        }
        for (int at = found.isEmpty() ? -1 : size / 2 - 1; at >= 0; at--) {
            sink(at, seats[at]);
        }
        found.sort(Comparator.comparingLong(seat -> arrivals[seat]));
        for (int seat : found) {
            pages.get(seat / PAGE).setProvenance(provenances[seat]);
            to.add(pages.get(seat / PAGE), seat % PAGE);
        }
    }

    /** Puts a seat into a hole of the heap, or as far down from it as it belongs. */
    private void sink(int hole, int moved) {
        int at = hole;
        for (int child = 2 * at + 1; child < size; child = 2 * at + 1) {
            if (child + 1 < size && before(seats[child + 1], seats[child])) {
                child++;
            }
            if (!before(seats[child], moved)) {
                break;
            }
            seats[at] = seats[child];
            at = child;
        }
        seats[at] = moved;
    }

    List<HeldEvent> inOrder() {
        return Arrays.stream(seats, 0, size)
                .boxed()
                .sorted((one, other) -> before(one, other) ? -1 : before(other, one) ? 1 : 0)
                .map(seat -> HeldEvent.of(schema, pages.get(seat / PAGE), seat % PAGE))
                .toList();
    }

    private boolean before(int one, int other) {
        if (times[one] != times[other]) {
            return times[one] < times[other];
        }
        int order = schema.compareTies(pages.get(one / PAGE), one % PAGE, pages.get(other / PAGE), other % PAGE);
        return order != 0 ? order < 0 : arrivals[one] < arrivals[other];
    }

    private void grow() {
        int capacity = Math.max(PAGE, 2 * size);
        seats = Arrays.copyOf(seats, capacity);
        times = Arrays.copyOf(times, capacity);
        arrivals = Arrays.copyOf(arrivals, capacity);
        provenances = Arrays.copyOf(provenances, capacity);
        for (int seat = size; seat < capacity; seat++) {
            seats[seat] = seat;
        }
        while (pages.size() * PAGE < capacity) {
            pages.add(new EventBatch(schema, PAGE));
        }
    }
}
