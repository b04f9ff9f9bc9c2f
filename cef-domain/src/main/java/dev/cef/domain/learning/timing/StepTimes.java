package dev.cef.domain.learning.timing;

import dev.cef.domain.packed.IntList;
import dev.cef.domain.packed.PairMap;
import dev.cef.domain.packed.PairTable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * How long steps took, in nanoseconds, by the symbol before and the symbol that came. Durations fall into eight buckets
 * an octave. All that is kept is whole numbers, so counts merge exactly and in any order.
 */
public final class StepTimes {
    /** In place of the next symbol: none had come when the data ended. */
    public static final int SILENCE = -1;

    static final int BUCKETS = 512;

    private static final int OCTAVE_SHIFT = 49;
    private static final int OFFSET_SHIFT = 29;
    private static final long OFFSET_MASK = (1 << (OCTAVE_SHIFT - OFFSET_SHIFT)) - 1;
    private static final int WIDTH = 4;

    /**
     * The durations of one pair of symbols that fell into one bucket.
     *
     * @param offsets the sum of their places within the bucket, each in 2^-20 of its width
     */
    public record Bucket(int last, int next, long count, long min, long max, long offsets) {
        public Bucket {
            if (count < 1 || min < 0 || min > max || offsets < 0 || numberOf(min) != numberOf(max)) {
                throw new IllegalArgumentException("a bucket of step times is impossible");
            }
        }

        int number() {
            return numberOf(min);
        }

        double mean() {
            long floor = bits(min) >>> OCTAVE_SHIFT << OCTAVE_SHIFT;
            double low = Double.longBitsToDouble(floor);
            double width = Double.longBitsToDouble(floor + (1L << OCTAVE_SHIFT)) - low;
            return Math.max((double) min, Math.min((double) max, low + width * offsets / count / (OFFSET_MASK + 1)));
        }

        /** The durations are taken to be spread evenly this far to both sides of their mean. */
        double radius() {
            return Math.min(mean() - (double) min, (double) max - mean());
        }
    }

    /** Numbers the pairs of symbols, by the last and the next + 1. */
    private final PairTable pairs = new PairTable(64, 1 << 12);

    private int pairCount;

    /** By the pair's number and the bucket's. */
    private final PairTable rows = new PairTable(BUCKETS, 1 << 18);

    private final IntList lasts = new IntList();
    private final IntList nexts = new IntList();
    /** For each row: the count, the least, the greatest and the offsets. */
    private long[] cells = new long[16 * WIDTH];

    /** From one time to a later one, even where the difference is too much for a long. */
    public static long between(long from, long to) {
        return to <= from ? 0 : to - from < 0 ? Long.MAX_VALUE : to - from;
    }

    public void count(int last, int next, long nanos) {
        count(row(last, next, nanos), nanos);
    }

    /** Counts the first {@code size} steps. All rows are found before any is added to, which is faster. */
    public void count(int[] last, int[] next, long[] nanos, int size) {
        int[] found = new int[size];
        for (int i = 0; i < size; i++) {
            found[i] = row(last[i], next[i], nanos[i]);
        }
        for (int i = 0; i < size; i++) {
            count(found[i], nanos[i]);
        }
    }

    public void add(Bucket bucket) {
        add(bucket.last, bucket.next, bucket);
    }

    /** Adds other counts, whose symbols, END among them, have these numbers here. */
    public void addAll(StepTimes other, IntUnaryOperator numbers) {
        for (Bucket bucket : other.buckets()) {
            int next = bucket.next == SILENCE ? SILENCE : numbers.applyAsInt(bucket.next);
            add(numbers.applyAsInt(bucket.last), next, bucket);
        }
    }

    /** By the last symbol, the next, and then the duration. */
    public List<Bucket> buckets() {
        return IntStream.range(0, lasts.size())
                .mapToObj(row -> new Bucket(
                        lasts.get(row),
                        nexts.get(row),
                        cells[row * WIDTH],
                        cells[row * WIDTH + 1],
                        cells[row * WIDTH + 2],
                        cells[row * WIDTH + 3]))
                .sorted(Comparator.comparingInt(Bucket::last)
                        .thenComparingInt(Bucket::next)
                        .thenComparingLong(Bucket::min))
                .toList();
    }

    /** Of the steps that were completed; 0 if there was none. */
    public double mean() {
        List<Bucket> steps = steps();
        return steps.stream()
                        .mapToDouble(bucket -> (double) bucket.count * bucket.mean())
                        .sum()
                / Math.max(1, steps.stream().mapToDouble(Bucket::count).sum());
    }

    /** Likewise, to within a bucket. */
    public double median() {
        List<Bucket> steps = steps().stream()
                .sorted(Comparator.comparingDouble(Bucket::mean))
                .toList();
        double left = steps.stream().mapToDouble(Bucket::count).sum() / 2;
        for (Bucket bucket : steps) {
            left -= (double) bucket.count;
            if (left <= 0) {
                return bucket.mean();
            }
        }
        return 0;
    }

    /** Without the silences. */
    List<Bucket> steps() {
        return buckets().stream().filter(bucket -> bucket.next != SILENCE).toList();
    }

    private int row(int last, int next, long nanos) {
        int pair = pairs.get(last, next + 1);
        int row = pair == PairMap.ABSENT ? pair : rows.get(pair, numberOf(nanos));
        return row == PairMap.ABSENT ? newRow(last, next, numberOf(nanos)) : row;
    }

    private void count(int row, long nanos) {
        add(row, 1, nanos, nanos, (bits(nanos) >>> OFFSET_SHIFT) & OFFSET_MASK);
    }

    private void add(int last, int next, Bucket bucket) {
        add(row(last, next, bucket.min), bucket.count, bucket.min, bucket.max, bucket.offsets);
    }

    private void add(int row, long count, long min, long max, long offsets) {
        int at = WIDTH * row;
        cells[at] += count;
        cells[at + 1] = Math.min(cells[at + 1], min);
        cells[at + 2] = Math.max(cells[at + 2], max);
        cells[at + 3] += offsets;
    }

    private int newRow(int last, int next, int bucket) {
        if (pairs.get(last, next + 1) == PairMap.ABSENT) {
            pairs.put(last, next + 1, pairCount++);
        }
        int row = lasts.size();
        rows.put(pairs.get(last, next + 1), bucket, row);
        lasts.add(last);
        nexts.add(next);
        if (row * WIDTH == cells.length) {
            cells = Arrays.copyOf(cells, 2 * cells.length);
        }
        cells[row * WIDTH + 1] = Long.MAX_VALUE;
        return row;
    }

    /** A double's exponent and the first three bits after it. */
    private static int numberOf(long nanos) {
        return nanos == 0 ? 0 : (int) ((bits(nanos) - bits(1)) >>> OCTAVE_SHIFT) + 1;
    }

    private static long bits(long nanos) {
        return Double.doubleToRawLongBits((double) nanos);
    }
}
