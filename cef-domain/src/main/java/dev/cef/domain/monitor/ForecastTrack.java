package dev.cef.domain.monitor;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The latest forecasts of one episode, oldest first. Those from {@link #pendingFrom} on still wait for their window to pass, and
 * those before {@link #trueTo} have had a match in it. One that came true waits too: counting it early would flatter the model.
 */
final class ForecastTrack {
    /** So many are kept to be shown. */
    static final int SHOWN = 30;

    /** Beyond so many, every second one is dropped. */
    private static final int MOST = 40 << 10;

    /** A forecast is its index, its time and the bits of its probability. */
    private static final int WIDTH = 3;

    private static final int OBJECT_BYTES = 72;

    final String key;
    final int slot;

    /** False for a key that is followed only to be shown. */
    final boolean scored;

    /** A ring, whose oldest forecast starts at {@link #oldest}. */
    private long[] entries = new long[5 * WIDTH];

    private int oldest;
    private int size;
    private int pendingFrom;
    private int trueTo;

    ForecastTrack(String key, int slot, boolean scored) {
        this.key = key;
        this.slot = slot;
        this.scored = scored;
    }

    long bytes() {
        return OBJECT_BYTES + (long) Long.BYTES * entries.length;
    }

    /** Tells by how many bytes it grew. */
    long add(long index, long time, double probability) {
        long grown = size * WIDTH == entries.length ? makeRoom() : 0;
        int place = place(size);
        entries[place] = index;
        entries[place + 1] = time;
        entries[place + 2] = Double.doubleToRawLongBits(probability);
        size++;
        pendingFrom = scored ? pendingFrom : size;
        return grown;
    }

    /** Every pending forecast must have the match in its window. The earliest positive one since the last match announced it. */
    void match(long index, long time, double threshold, OutcomeTally tally) {
        int announcer = Math.max(pendingFrom, trueTo);
        while (announcer < size && probability(announcer) < threshold) {
            announcer++;
        }
        if (scored) {
            tally.addMatch();
        }
        if (announcer < size) {
            tally.addLead(index - index(announcer), ((double) time - (double) time(announcer)) / 1e9);
        }
        trueTo = size;
    }

    /** Judges the forecasts that were made at or before this index and this time. */
    void judge(long index, long time, double threshold, OutcomeTally tally) {
        pendingFrom = count(index, time, threshold, tally);
    }

    /** As {@link #judge}, but they stay pending. Gives the first that it left out. */
    int count(long index, long time, double threshold, OutcomeTally tally) {
        int at = pendingFrom;
        for (; at < size; at++) {
            int place = place(at);
            if (entries[place] > index || entries[place + 1] > time) {
                break;
            }
            double probability = Double.longBitsToDouble(entries[place + 2]);
            tally.add(probability, probability >= threshold, at < trueTo);
        }
        return at;
    }

    /** They were another model's. */
    void dropPending() {
        pendingFrom = size;
    }

    List<KeyMonitor.Said> latest() {
        return IntStream.range(Math.max(0, size - SHOWN), size)
                .mapToObj(at -> new KeyMonitor.Said(index(at), time(at), probability(at)))
                .toList();
    }

    void write(Packer out) {
        int first = Math.min(pendingFrom, Math.max(0, size - SHOWN));
        out.count(size - first).count(pendingFrom - first).count(Math.max(0, trueTo - first));
        for (int at = first; at < size; at++) {
            out.count(index(at)).word(time(at)).number(probability(at));
        }
    }

    /** For an empty one. */
    void read(Unpacker in) {
        size = in.size();
        pendingFrom = in.below(size + 1);
        trueTo = in.below(size + 1);
        entries = new long[Math.max(entries.length, size * WIDTH)];
        for (int at = 0; at < size * WIDTH; at += WIDTH) {
            entries[at] = in.count();
            entries[at + 1] = in.word();
            entries[at + 2] = in.word();
        }
    }

    private long makeRoom() {
        int spent = Math.min(pendingFrom, size - SHOWN);
        if (spent > 0 && spent >= size / 4) {
            oldest = place(spent);
            size -= spent;
            pendingFrom -= spent;
            trueTo = Math.max(0, trueTo - spent);
            return 0;
        } else if (size >= MOST) {
            size = (size + 1) / 2;
            for (int at = 1; at < size; at++) {
                System.arraycopy(entries, place(2 * at), entries, place(at), WIDTH);
            }
            pendingFrom = (pendingFrom + 1) / 2;
            trueTo = (trueTo + 1) / 2;
            return 0;
        }
        long before = bytes();
        int length = entries.length;
        entries = Arrays.copyOf(entries, 2 * length);
        // What had gone round to the ring's start now follows its old end.
        System.arraycopy(entries, 0, entries, length, oldest);
        return bytes() - before;
    }

    /** Where a forecast starts in the ring. */
    private int place(int at) {
        int place = oldest + at * WIDTH;
        return place < entries.length ? place : place - entries.length;
    }

    private long index(int at) {
        return entries[place(at)];
    }

    private long time(int at) {
        return entries[place(at) + 1];
    }

    private double probability(int at) {
        return Double.longBitsToDouble(entries[place(at) + 2]);
    }
}
