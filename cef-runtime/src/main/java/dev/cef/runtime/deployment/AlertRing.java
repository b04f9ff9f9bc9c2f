package dev.cef.runtime.deployment;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.Message;
import dev.cef.domain.port.Moment;
import dev.cef.runtime.message.ResponseWriter;
import dev.cef.runtime.stored.Alert;
import dev.cef.v1.Forecast;
import dev.cef.v1.Result;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A deployment's latest matches, and the forecasts that are positive or follow a positive one. Positions count them
 * from 1. They lie in arrays, so adding one allocates nothing.
 */
final class AlertRing {
    private static final int ALERT_BYTES = 64;
    private static final long NO_TIME = Long.MIN_VALUE;

    private @Nullable String[] keys = new String[16];
    private @Nullable String[] tags = new String[16];

    /** Each a match or a forecast. */
    private @Nullable Message[] contents = new Message[16];

    private long[] times = new long[16];
    private long[] indexes = new long[16];
    private boolean[] werePositive = new boolean[16];
    private long dropped;
    private long latest;
    private long bytes;

    /** The first alert will come after this position. */
    AlertRing(long dropped) {
        this.dropped = dropped;
        latest = dropped;
    }

    /** For a ring that is empty: its first alert will come after this position. */
    void startAfter(long position) {
        dropped = position;
        latest = position;
    }

    /** The last position that is no longer kept. */
    long dropped() {
        return dropped;
    }

    long latest() {
        return latest;
    }

    long bytes() {
        return bytes;
    }

    void add(Moment at, boolean timed, Message content) {
        add(
                at.key(),
                timed ? at.time() : NO_TIME,
                at.index(),
                at.copied(0),
                content,
                content instanceof Forecast && at.wasPositive());
    }

    /** The content stands for the alert's own match or forecast, so that equal ones can be shared. */
    void add(Alert alert, Message content) {
        Result result = alert.getResult();
        add(
                result.getKey(),
                result.hasTime() ? result.getTime() : NO_TIME,
                result.getIndex(),
                result.getTag(),
                content,
                alert.getWasPositive());
    }

    boolean passes(long position, dev.cef.domain.port.Emit emit) {
        return !(contents[slot(position)] instanceof Forecast forecast)
                || emit.lets(wasPositive(position), forecast.getPositive());
    }

    boolean wasPositive(long position) {
        return werePositive[slot(position)];
    }

    Result result(long position) {
        int at = slot(position);
        return ResponseWriter.result(
                requireNonNull(keys[at]),
                times[at] != NO_TIME,
                times[at],
                indexes[at],
                tags[at],
                requireNonNull(contents[at]));
    }

    /** Drops the oldest until the rest fit. */
    void trim(long mostBytes) {
        while (bytes > mostBytes) {
            int at = slot(++dropped);
            bytes -= weight(requireNonNull(keys[at]), tags[at], requireNonNull(contents[at]));
            keys[at] = null;
            tags[at] = null;
            contents[at] = null;
        }
        if (keys.length > 1024 && keys.length / 8 > latest - dropped) {
            shrink();
        }
    }

    /** Gives back the room that a burst took. */
    private void shrink() {
        AlertRing small = new AlertRing(dropped);
        for (long position = dropped + 1; position <= latest; position++) {
            int at = slot(position);
            small.add(
                    requireNonNull(keys[at]),
                    times[at],
                    indexes[at],
                    tags[at],
                    requireNonNull(contents[at]),
                    werePositive[at]);
        }
        keys = small.keys;
        tags = small.tags;
        contents = small.contents;
        times = small.times;
        indexes = small.indexes;
        werePositive = small.werePositive;
    }

    private void add(String key, long time, long index, @Nullable String tag, Message content, boolean wasPositive) {
        if (latest - dropped == keys.length) {
            grow();
        }
        int at = slot(++latest);
        keys[at] = key;
        tags[at] = tag;
        contents[at] = content;
        times[at] = time;
        indexes[at] = index;
        werePositive[at] = wasPositive;
        bytes += weight(key, tag, content);
    }

    /** A position's slot stays, or moves up by the old length. */
    private void grow() {
        int old = keys.length;
        keys = Arrays.copyOf(keys, 2 * old);
        tags = Arrays.copyOf(tags, 2 * old);
        contents = Arrays.copyOf(contents, 2 * old);
        times = Arrays.copyOf(times, 2 * old);
        indexes = Arrays.copyOf(indexes, 2 * old);
        werePositive = Arrays.copyOf(werePositive, 2 * old);
        for (Object column : List.of(keys, tags, contents, times, indexes, werePositive)) {
            System.arraycopy(column, 0, column, old, old);
        }
    }

    private int slot(long position) {
        return (int) position & (keys.length - 1);
    }

    private static long weight(String key, @Nullable String tag, Message content) {
        // A message takes several times its encoded size in the heap.
        return ALERT_BYTES
                + (content instanceof Forecast ? 0 : 6L * content.getSerializedSize())
                + 2L * (key.length() + (tag == null ? 0 : tag.length()));
    }
}
