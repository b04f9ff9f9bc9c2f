package dev.cef.domain.event;

import org.jspecify.annotations.Nullable;

/** Estimates the memory that events take in an {@link EventLog}, and in what is learned from it. Equal events weigh the same. */
final class LogBudget {
    /** The key, time and origin; and the outcome and forecasts that training and evaluation keep. */
    private static final int EVENT_BYTES = 20 + 140;

    private static final int TEXT_BYTES = 48;
    private static final int RECENT = 4096;

    private final Schema schema;

    /** By column, with the key last: the hashes of recent texts. A reader gives one object for those. */
    private final int[][] recent;

    LogBudget(Schema schema) {
        this.schema = schema;
        recent = new int[schema.inputs().size() + 1][RECENT];
    }

    long weigh(EventBatch batch, int from, int to) {
        long bytes = (long) EVENT_BYTES * (to - from) + weigh(batch.keys(), from, to, recent[recent.length - 1]);
        for (int column = 0; column < schema.inputs().size(); column++) {
            Input.Kind kind = schema.inputs().get(column).kind();
            bytes += kind.hasNumbers() ? (long) Double.BYTES * (to - from) : 0;
            bytes += kind.hasTexts() ? weigh(batch.texts(column), from, to, recent[column]) : 0;
        }
        return bytes;
    }

    private static long weigh(@Nullable String[] texts, int from, int to, int[] seen) {
        long bytes = (long) Integer.BYTES * (to - from);
        for (int row = from; row < to; row++) {
            String text = texts[row];
            if (text != null && seen[text.hashCode() & (RECENT - 1)] != text.hashCode()) {
                seen[text.hashCode() & (RECENT - 1)] = text.hashCode();
                bytes += TEXT_BYTES + text.length();
            }
        }
        return bytes;
    }
}
