package dev.cef.adapters.flink;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import java.io.Serializable;
import java.util.List;
import org.apache.flink.annotation.Internal;
import org.jspecify.annotations.Nullable;

/** Reads events from raw messages. */
@FunctionalInterface
@Internal
public interface Decoder<T> extends Serializable {
    /** Called on each worker, and again when a new model reads other fields. */
    Reader<T> open(Schema schema);

    /** The decoder for a job whose saved keys go back to release 0.1.0, if that release read keys in another way. */
    default Decoder<T> withKeysAsGiven() {
        return this;
    }

    /** For one thread. */
    @FunctionalInterface
    @Internal
    interface Reader<T> {
        /**
         * Writes the key, the time and every column into a row of the batch. It may set the row's origin, which orders
         * a key's events of equal time; otherwise they keep the order in which they come.
         *
         * @return null, or why the message is rejected
         */
        @Nullable
        String read(T message, EventBatch batch, int row);

        /** What was amiss in the latest message, though it gave an event. */
        default List<String> warnings() {
            return List.of();
        }
    }
}
