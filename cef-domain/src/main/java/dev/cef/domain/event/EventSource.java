package dev.cef.domain.event;

/** The port through which events come in. */
@FunctionalInterface
public interface EventSource {
    /** Passes all of its events to the consumer, on the caller's thread, with the columns that the schema asks for. */
    void read(Schema schema, EventConsumer consumer);
}
