package dev.cef.domain.matching.partial;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Partial matches in the order of preference. */
class PartialMatchList {
    private PartialMatch[] items = new PartialMatch[2];
    private int size;

    final int size() {
        return size;
    }

    final PartialMatch get(int index) {
        return items[index];
    }

    final void set(int index, PartialMatch match) {
        items[index] = match;
    }

    final void add(PartialMatch match) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = match;
    }

    /** Keeps so many, and gives back the room of a list that has shrunk much. */
    final void truncate(int kept) {
        for (int index = kept; index < size; index++) {
            release(index);
        }
        if (items.length > 64 && kept < items.length / 8 && size < items.length / 8) {
            items = Arrays.copyOf(items, items.length / 4);
        }
        size = kept;
    }

    final void removeIf(Predicate<PartialMatch> test) {
        int kept = 0;
        for (int index = 0; index < size; index++) {
            if (!test.test(items[index])) {
                items[kept++] = items[index];
            }
        }
        truncate(kept);
    }

    /** Sorts the end of the list by choice, stably. It is short, and mostly in order. */
    final void sortFrom(int from) {
        if (size - from > 1) {
            Arrays.sort(items, from, size, Comparator.comparingLong(PartialMatch::choice));
        }
    }

    final Stream<PartialMatch> stream() {
        return Arrays.stream(items, 0, size);
    }

    @SuppressWarnings("NullAway") // Nothing reads beyond the size.
    private void release(int index) {
        items[index] = null;
    }
}
