package dev.cef.domain.engine;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Derivation;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Gives events their keys ahead of the engine, for a front end that shares the keys among workers. Only a pattern with
 * {@code where} or a computed key needs that: for any other, the source has set them. For one thread.
 */
public final class EventKeys {
    /** An event that fails {@code where} still moves the time. Such events get these keys, so that no worker has them all. */
    private static final List<String> SPREAD =
            IntStream.range(0, 64).mapToObj(String::valueOf).toList();

    private final @Nullable Derivation derivation;
    private final EventBatch read;
    private final int[] columns;

    /** For batches of this schema, which has all that the pattern reads. */
    public EventKeys(CompiledPattern pattern, Schema schema) {
        Derivation keys = new Derivation(pattern, new Schema(pattern.key(), pattern.time(), List.of(), 0));
        derivation = pattern.events().makesKey(pattern.key()) ? keys : null;
        read = new EventBatch(keys.given(), derivation == null ? 0 : EventBatch.CAPACITY);
        columns = keys.given().columnsIn(schema.inputs(), kind -> true);
    }

    /** An event that lacks its key is reported to the batch's provenance, and taken out. */
    public void fill(EventBatch batch) {
        if (derivation == null) {
            return;
        }
        read.setSize(0);
        read.append(batch, columns, 0, batch.size());
        derivation.begin(read);
        int size = 0;
        for (int row = 0; row < read.size(); row++) {
            String key = derivation.keeps(row)
                    ? derivation.key(read, row)
                    : SPREAD.get(Math.floorMod(read.times()[row] / 1_000_000, SPREAD.size()));
            if (key != null) {
                batch.copyRow(batch, row, size);
                batch.keys()[size++] = key;
            }
        }
        batch.setSize(size);
    }
}
