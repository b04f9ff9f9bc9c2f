package dev.cef.runtime.message;

import dev.cef.domain.packed.IntList;
import dev.cef.v1.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Builds columns of texts, one after another. Its table is fixed and its search short, so that no choice of keys can
 * slow it; a text that finds no room is simply given again.
 */
final class TextCoder {
    private static final int BITS = 12;
    private static final int LONGEST_PROBE = 24;

    private final int[] hashes = new int[1 << BITS];
    private final int[] codes = new int[1 << BITS];

    /** A slot is taken if it was filled for the column in hand, which spares clearing the table. */
    private final long[] filledFor = new long[1 << BITS];

    private final List<String> values = new ArrayList<>();
    private long column = 1;
    private Texts.Builder texts = Texts.newBuilder();

    private @Nullable Texts expected;

    /** How many of the expected rows have come. They are not in the builder. */
    private int agreed;

    /** Those of them that came once more, in order: an event that completes a match has its forecast too. */
    private final IntList repeated = new IntList();

    /** Before a column's first row. If the column turns out to be this one, with some rows repeated, no text is looked up. */
    void expect(Texts likely) {
        // A dictionary longer than its column would only swell the answer.
        expected = likely.getValuesCount() <= likely.getCodesCount() ? likely : null;
    }

    int rows() {
        return agreed + repeated.size() + texts.getCodesCount();
    }

    void add(@Nullable String text) {
        if (expected != null && agreed < expected.getCodesCount() && Objects.equals(text, text(expected, agreed))) {
            agreed++;
        } else if (expected != null && agreed > 0 && Objects.equals(text, text(expected, agreed - 1))) {
            repeated.add(agreed - 1);
        } else {
            stopExpecting();
            texts.addCodes(text == null ? 0 : code(text));
        }
    }

    Texts take() {
        Texts whole = expected;
        if (whole != null && agreed == whole.getCodesCount()) {
            Texts.Builder longer =
                    repeated.size() == 0 ? null : whole.toBuilder().clearCodes();
            takeAgreedRows(longer == null ? row -> {} : row -> longer.addCodes(whole.getCodes(row)));
            return longer == null ? whole : longer.build();
        }
        stopExpecting();
        Texts done = texts.addAllValues(values).build();
        texts = Texts.newBuilder();
        values.clear();
        column++;
        return done;
    }

    void stopExpecting() {
        Texts given = expected;
        if (given != null) {
            takeAgreedRows(row -> {
                String text = text(given, row);
                texts.addCodes(text == null ? 0 : code(text));
            });
        }
    }

    /** Shows each expected row that has come, as often as it came, and expects no more. */
    private void takeAgreedRows(IntConsumer rows) {
        int next = 0;
        for (int row = 0; row < agreed; row++) {
            rows.accept(row);
            for (; next < repeated.size() && repeated.get(next) == row; next++) {
                rows.accept(row);
            }
        }
        expected = null;
        agreed = 0;
        repeated.clear();
    }

    private static @Nullable String text(Texts given, int row) {
        int code = given.getCodes(row);
        return code == 0 ? null : given.getValues(code - 1);
    }

    private int code(String text) {
        int hash = text.hashCode();
        int home = (hash * 0x9E3779B9) >>> (Integer.SIZE - BITS);
        for (int step = 0; step < LONGEST_PROBE; step++) {
            int slot = (home + step) & (codes.length - 1);
            if (filledFor[slot] != column) {
                filledFor[slot] = column;
                hashes[slot] = hash;
                codes[slot] = values.size() + 1;
                break;
            } else if (hashes[slot] == hash && text.equals(values.get(codes[slot] - 1))) {
                return codes[slot];
            }
        }
        values.add(text);
        return values.size();
    }
}
