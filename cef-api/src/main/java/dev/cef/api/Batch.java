package dev.cef.api;

import dev.cef.domain.fault.Words;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Events as columns: the fast way to feed a run. The arrays are not copied. They are read during {@link
 * Run#feed(Batch)}, and may then be filled and fed again.
 */
public final class Batch {
    private final int size;
    private final Map<String, Object> columns;

    private Batch(int size, Map<String, Object> columns) {
        this.size = size;
        this.columns = columns;
    }

    /** So many events, from the start of each array, with no column yet. */
    public static Batch of(int size) {
        if (size < 0) {
            throw new CefException("a batch cannot have " + size + " events; give 0 or more", null);
        }
        return new Batch(size, Map.of());
    }

    /** A batch with this column too. NaN is missing, and a flag is 1 or 0. */
    public Batch numbers(String field, double[] values) {
        return with(field, values, values.length);
    }

    /** A batch with this column too. Null and empty text are missing. Text is taken as it is: not trimmed, not composed. */
    public Batch texts(String field, @Nullable String[] values) {
        return with(field, values, values.length);
    }

    /** A batch with this column too, in nanoseconds since 1970, UTC. {@link Long#MIN_VALUE} is missing. */
    public Batch times(String field, long[] nanos) {
        return with(field, nanos, nanos.length);
    }

    int size() {
        return size;
    }

    Map<String, Object> columns() {
        return columns;
    }

    private Batch with(String field, Object column, int length) {
        if (length < size) {
            throw new CefException(
                    "the column " + Words.quote(field) + " has " + length + " values, and the batch " + size
                            + " events; give a value for each",
                    null);
        }
        Map<String, Object> more = new LinkedHashMap<>(columns);
        more.put(field, column);
        return new Batch(size, more);
    }
}
