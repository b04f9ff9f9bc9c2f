package dev.cef.adapters.file.order;

import dev.cef.domain.event.EventBatch;

/** Events that are pulled a batch at a time. */
@FunctionalInterface
public interface BatchSource extends AutoCloseable {
    /** Replaces the batch's events with the next ones; false, now and from then on, if there are none. */
    boolean fill(EventBatch batch);

    @Override
    default void close() {}
}
