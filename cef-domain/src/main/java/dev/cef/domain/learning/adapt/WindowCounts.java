package dev.cef.domain.learning.adapt;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.PairMap;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;

/** A weight for each packed window. Windows stay in insertion order, so sums round the same after a restart. */
final class WindowCounts {
    private final PairMap indexes;
    private long[] windows;
    private double[] weights;
    private int size;

    WindowCounts() {
        this(0);
    }

    /** Allocates space for {@code expected} windows. */
    WindowCounts(int expected) {
        indexes = new PairMap(expected);
        windows = new long[Math.max(16, expected)];
        weights = new double[windows.length];
    }

    static WindowCounts read(Unpacker in) {
        WindowCounts counts = new WindowCounts();
        for (int left = in.size(); left > 0; left--) {
            counts.add(in.count(), in.number());
        }
        return counts;
    }

    void write(Packer out) {
        out.count(size);
        for (int i = 0; i < size; i++) {
            out.count(windows[i]).number(weights[i]);
        }
    }

    int size() {
        return size;
    }

    long window(int index) {
        return windows[index];
    }

    double weight(int index) {
        return weights[index];
    }

    double total() {
        return Arrays.stream(weights, 0, size).reduce(0, Double::sum);
    }

    /** Adds to the window's weight, and returns the window's index. */
    int add(long window, double weight) {
        int index = indexes.get((int) (window >>> Integer.SIZE), (int) window);
        if (index == PairMap.ABSENT) {
            index = size++;
            indexes.put((int) (window >>> Integer.SIZE), (int) window, index);
            if (index == windows.length) {
                windows = Arrays.copyOf(windows, 2 * index);
                weights = Arrays.copyOf(weights, 2 * index);
            }
            windows[index] = window;
        }
        weights[index] += weight;
        return index;
    }

    void addAll(WindowCounts other, double factor) {
        for (int i = 0; i < other.size; i++) {
            add(other.windows[i], factor * other.weights[i]);
        }
    }
}
