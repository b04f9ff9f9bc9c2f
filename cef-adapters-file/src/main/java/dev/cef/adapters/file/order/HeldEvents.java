package dev.cef.adapters.file.order;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The events that wait in memory to be sorted. Those that came in order leave as the very batches that they came in. */
final class HeldEvents {
    private static final int DIGIT_BITS = 11;
    private static final int DIGITS = 1 << DIGIT_BITS;
    /** Two times and two places, which the sort needs for each event. */
    private static final int SORT_BYTES = 24;
    /** A String and its array, less the characters. */
    private static final int TEXT_BYTES = 48;

    private final Schema schema;
    private final List<EventBatch> batches = new ArrayList<>();
    private int used;
    private int events;
    private long bytes;
    private long heaviestBatch = 1;
    private boolean ordered = true;
    private boolean alwaysOrdered = true;
    private boolean drained;
    private long latest = Long.MIN_VALUE;

    HeldEvents(Schema schema) {
        this.schema = schema;
    }

    /** Takes one batch from the source, if it has one. */
    boolean take(BatchSource source) {
        if (used == batches.size()) {
            batches.add(new EventBatch(schema));
        }
        EventBatch batch = batches.get(used);
        if (!source.fill(batch)) {
            return false;
        }
        long[] times = batch.times();
        alwaysOrdered &= times[0] >= latest;
        ordered &= used == 0 || times[0] >= latest;
        for (int row = 1; row < batch.size() && ordered; row++) {
            ordered = times[row] >= times[row - 1];
        }
        alwaysOrdered &= ordered;
        latest = times[batch.size() - 1];
        // Weighing reads every text, and is of no use for a batch that leaves at once.
        long weight = alwaysOrdered && drained ? 0 : weigh(batch);
        heaviestBatch = Math.max(heaviestBatch, weight);
        bytes += weight;
        events += batch.size();
        used++;
        return true;
    }

    /** An upper bound on the memory in use: it counts a text each time that it occurs. */
    long bytes() {
        return bytes;
    }

    /** Whether all events so far, those passed on too, came in order. */
    boolean alwaysOrdered() {
        return alwaysOrdered;
    }

    long heaviestBatch() {
        return heaviestBatch;
    }

    /** Passes on all events, stably sorted by time, and forgets them. */
    void drain(Consumer<EventBatch> consumer) {
        if (ordered) {
            batches.subList(0, used).forEach(consumer);
        } else {
            int[] places = sortedPlaces();
            EventBatch out = new EventBatch(schema);
            for (int from = 0; from < events; from += EventBatch.CAPACITY) {
                int size = Math.min(EventBatch.CAPACITY, events - from);
                for (int row = 0; row < size; row++) {
                    int place = places[from + row];
                    out.copyRow(batches.get(place / EventBatch.CAPACITY), place % EventBatch.CAPACITY, row);
                }
                out.setSize(size);
                consumer.accept(out);
            }
        }
        drained = true;
        used = 0;
        events = 0;
        bytes = 0;
        ordered = true;
    }

    /** Gives up the batches that were kept for filling again. */
    void release() {
        batches.clear();
    }

    /** A radix sort, least digit first, over just the bits in which the times differ: stable, and linear. */
    private int[] sortedPlaces() {
        long[] times = new long[events];
        int[] places = new int[events];
        long least = Long.MAX_VALUE;
        for (int index = 0, at = 0; index < used; index++) {
            EventBatch batch = batches.get(index);
            for (int row = 0; row < batch.size(); row++, at++) {
                times[at] = batch.times()[row];
                places[at] = index * EventBatch.CAPACITY + row;
                least = Math.min(least, times[at]);
            }
        }
        long differing = 0;
        for (int at = 0; at < events; at++) {
            times[at] -= least;
            differing |= times[at];
        }
        long[] nextTimes = new long[events];
        int[] nextPlaces = new int[events];
        int[] starts = new int[DIGITS + 1];
        int bits = Long.SIZE - Long.numberOfLeadingZeros(differing);
        for (int shift = Long.numberOfTrailingZeros(differing); shift < bits; shift += DIGIT_BITS) {
            Arrays.fill(starts, 0);
            for (long time : times) {
                starts[digit(time, shift) + 1]++;
            }
            for (int digit = 0; digit < DIGITS; digit++) {
                starts[digit + 1] += starts[digit];
            }
            for (int at = 0; at < events; at++) {
                int to = starts[digit(times[at], shift)]++;
                nextTimes[to] = times[at];
                nextPlaces[to] = places[at];
            }
            long[] spareTimes = times;
            times = nextTimes;
            nextTimes = spareTimes;
            int[] sparePlaces = places;
            places = nextPlaces;
            nextPlaces = sparePlaces;
        }
        return places;
    }

    private static int digit(long time, int shift) {
        return (int) (time >>> shift) & (DIGITS - 1);
    }

    private long weigh(EventBatch batch) {
        long weight = (2L * Long.BYTES + SORT_BYTES) * EventBatch.CAPACITY + weigh(batch.keys(), batch.size());
        for (int column = 0; column < schema.inputs().size(); column++) {
            weight += (long) Double.BYTES * batch.numbers(column).length + weigh(batch.texts(column), batch.size());
        }
        return weight;
    }

    private static long weigh(@Nullable String[] texts, int size) {
        long weight = (long) Long.BYTES * texts.length;
        for (int row = 0; row < Math.min(size, texts.length); row++) {
            String text = texts[row];
            if (text != null && !text.isEmpty()) {
                weight += TEXT_BYTES + 2L * text.length();
            }
        }
        return weight;
    }
}
