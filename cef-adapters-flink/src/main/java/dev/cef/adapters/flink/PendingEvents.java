package dev.cef.adapters.flink;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Events that wait for the watermark, in their {@link EventOrder} and then by arrival. One that comes in order costs O(1). */
final class PendingEvents {
    private final EventOrder order;

    private final ArrayDeque<Event> inOrder = new ArrayDeque<>();
    private final PriorityQueue<Straggler> stragglers;
    private long arrivals;

    private record Straggler(Event event, long arrival) {}

    PendingEvents(EventOrder order) {
        this.order = order;
        stragglers = new PriorityQueue<>(
                Comparator.comparing(Straggler::event, order).thenComparingLong(Straggler::arrival));
    }

    void add(Event event) {
        Event last = inOrder.peekLast();
        if (last == null || order.compare(last, event) <= 0) {
            inOrder.addLast(event);
        } else {
            stragglers.add(new Straggler(event, arrivals++));
        }
    }

    /** For an event from keyed state. It arrived before those here, so it goes first among equals. */
    void addStored(Event event) {
        stragglers.add(new Straggler(event, Long.MIN_VALUE + arrivals++));
    }

    int size() {
        return inOrder.size() + stragglers.size();
    }

    /** Takes the first, unless it is ahead of the watermark. */
    @Nullable
    Event poll(long watermark) {
        Event first = inOrder.peekFirst();
        Straggler other = stragglers.peek();
        if (other != null && (first == null || order.compare(other.event, first) < (other.arrival < 0 ? 1 : 0))) {
            return other.event.millis() <= watermark ? stragglers.remove().event : null;
        }
        return first != null && first.millis() <= watermark ? inOrder.removeFirst() : null;
    }
}
