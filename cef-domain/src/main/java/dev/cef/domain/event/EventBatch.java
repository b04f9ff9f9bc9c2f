package dev.cef.domain.event;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Up to {@link #CAPACITY} events as columns. The supplier writes straight into the arrays, sets the size, and may fill
 * the batch again once the consumer has returned.
 */
public final class EventBatch {
    /** Small enough that a batch and what is computed from it stay in the processor's cache. */
    public static final int CAPACITY = 1024;

    private static final double[] NO_NUMBERS = {};
    private static final @Nullable String[] NO_TEXTS = {};

    private final String[] keys;
    private final long[] times;
    private final long[] origins;
    private final double[][] numbers;
    private final @Nullable String[][] texts;
    private Provenance provenance = Provenance.NUMBERED;
    private int size;

    public EventBatch(Schema schema) {
        this(schema, CAPACITY);
    }

    public EventBatch(Schema schema, int capacity) {
        Objects.checkIndex(capacity, CAPACITY + 1);
        keys = new String[capacity];
        Arrays.fill(keys, "");
        times = new long[capacity];
        origins = new long[capacity];
        numbers = new double[schema.inputs().size()][];
        texts = new String[numbers.length][];
        for (int column = 0; column < numbers.length; column++) {
            Input.Kind kind = schema.inputs().get(column).kind();
            numbers[column] = kind.hasNumbers() ? new double[capacity] : NO_NUMBERS;
            texts[column] = kind.hasTexts() ? new String[capacity] : NO_TEXTS;
            Arrays.fill(numbers[column], Double.NaN);
        }
    }

    public int size() {
        return size;
    }

    public void setSize(int size) {
        this.size = Objects.checkIndex(size, keys.length + 1);
    }

    /** Empty text throughout for a single stream. */
    public String[] keys() {
        return keys;
    }

    /** Nanoseconds since 1970, UTC; 0 throughout where the pattern has no time. */
    public long[] times() {
        return times;
    }

    public long[] origins() {
        return origins;
    }

    public double[] numbers(int column) {
        return numbers[column];
    }

    public @Nullable String[] texts(int column) {
        return texts[column];
    }

    public Provenance provenance() {
        return provenance;
    }

    public void setProvenance(Provenance provenance) {
        this.provenance = provenance;
    }

    public String describe(int row) {
        return provenance.describe(origins[row]);
    }

    /** Copies one event from a batch that has this one's columns first. */
    public void copyRow(EventBatch from, int fromRow, int row) {
        keys[row] = from.keys[fromRow];
        times[row] = from.times[fromRow];
        origins[row] = from.origins[fromRow];
        for (int column = 0; column < numbers.length; column++) {
            if (numbers[column].length > 0) {
                numbers[column][row] = from.numbers[column][fromRow];
            }
            if (texts[column].length > 0) {
                texts[column][row] = from.texts[column][fromRow];
            }
        }
    }

    /** Adds events from another batch, in which this one's column i is {@code columns[i]}. */
    public void append(EventBatch from, int[] columns, int fromRow, int count) {
        System.arraycopy(from.keys, fromRow, keys, size, count);
        System.arraycopy(from.times, fromRow, times, size, count);
        System.arraycopy(from.origins, fromRow, origins, size, count);
        for (int column = 0; column < numbers.length; column++) {
            if (numbers[column].length > 0) {
                System.arraycopy(from.numbers[columns[column]], fromRow, numbers[column], size, count);
            }
            if (texts[column].length > 0) {
                System.arraycopy(from.texts[columns[column]], fromRow, texts[column], size, count);
            }
        }
        provenance = from.provenance;
        size += count;
    }
}
