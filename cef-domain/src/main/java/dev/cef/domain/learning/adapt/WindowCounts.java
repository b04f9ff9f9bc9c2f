package dev.cef.domain.learning.adapt;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.PairMap;
import dev.cef.domain.packed.Unpacker;
import java.util.Arrays;

/** Weights of packed windows. They keep the order in which they came, so sums round alike after a restart. */
final class WindowCounts {
    private final PairMap places;
    private long[] windows;
    private double[] weights;
    private int size;

    WindowCounts() {
        this(0);
    }

    /** It does not grow before it has so many windows. */
    WindowCounts(int expected) {
        places = new PairMap(expected);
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

    long window(int place) {
        return windows[place];
    }

    double weight(int place) {
        return weights[place];
    }

    double total() {
        return Arrays.stream(weights, 0, size).reduce(0, Double::sum);
    }

    /** Gives the window's place. */
    int add(long window, double weight) {
        int place = places.get((int) (window >>> Integer.SIZE), (int) window);
        if (place == PairMap.ABSENT) {
            place = size++;
            places.put((int) (window >>> Integer.SIZE), (int) window, place);
            if (place == windows.length) {
                windows = Arrays.copyOf(windows, 2 * place);
                weights = Arrays.copyOf(weights, 2 * place);
            }
            windows[place] = window;
        }
        weights[place] += weight;
        return place;
    }

    void addAll(WindowCounts other, double factor) {
        for (int i = 0; i < other.size; i++) {
            add(other.windows[i], factor * other.weights[i]);
        }
    }
}
