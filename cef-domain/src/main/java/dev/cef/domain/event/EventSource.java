package dev.cef.domain.event;

import java.util.List;

/** The port through which events come in. */
@FunctionalInterface
public interface EventSource {
    /** Passes all of its events to the consumer, on the caller's thread, with the columns that the schema asks for. */
    void read(Schema schema, EventConsumer consumer);

    /**
     * The names of the events' fields, in their order, as far as they are known without using up any event.
     *
     * @param known what is read in any case, which tells a file's header from the titles above it
     */
    default List<String> fields(Schema known) {
        return List.of();
    }

    /** Whether it can be read again at no cost. */
    default boolean inMemory() {
        return false;
    }
}
