package dev.cef.domain.matching.aggregate;

import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import org.jspecify.annotations.Nullable;

/** A queue of values with their stamps, oldest first, in arrays that grow and shrink with it. */
final class StampedValues {
    private static final int LEAST = 2;

    private long[] stamps = new long[LEAST];
    private double[] numbers = new double[LEAST];

    /** Made when the first text comes. */
    private @Nullable String @Nullable [] texts;

    private int first;
    private int size;

    int size() {
        return size;
    }

    long stamp(int index) {
        return stamps[place(index)];
    }

    double number(int index) {
        return numbers[place(index)];
    }

    @Nullable
    String text(int index) {
        return texts == null ? null : texts[place(index)];
    }

    void add(long stamp, double number, @Nullable String text) {
        if (size == stamps.length) {
            resize(2 * size);
        }
        if (text != null && texts == null) {
            texts = new String[stamps.length];
        }
        int at = place(size++);
        stamps[at] = stamp;
        numbers[at] = number;
        if (texts != null) {
            texts[at] = text;
        }
    }

    void removeFirst() {
        first = place(1);
        removeLast();
    }

    void removeLast() {
        if (--size <= stamps.length / 8 && stamps.length > 8 * LEAST) {
            resize(stamps.length / 2);
        }
    }

    void write(Packer out) {
        out.count(size);
        for (int index = 0; index < size; index++) {
            out.word(stamp(index)).number(number(index)).text(text(index));
        }
    }

    void read(Unpacker in) {
        for (int left = in.size(); left > 0; left--) {
            add(in.word(), in.number(), in.text());
        }
    }

    private int place(int index) {
        return (first + index) & (stamps.length - 1);
    }

    private void resize(int capacity) {
        long[] newStamps = new long[capacity];
        double[] newNumbers = new double[capacity];
        @Nullable String[] newTexts = texts == null ? null : new String[capacity];
        for (int index = 0; index < size; index++) {
            newStamps[index] = stamp(index);
            newNumbers[index] = number(index);
            if (newTexts != null) {
                newTexts[index] = text(index);
            }
        }
        stamps = newStamps;
        numbers = newNumbers;
        texts = newTexts;
        first = 0;
    }
}
