package dev.cef.adapters.flink;

import java.io.Serializable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Names the fields of a user's own object. */
@FunctionalInterface
public interface FieldMapper<T> extends Serializable {
    /**
     * Gives each field's name, in any letter case, and its value: a number, a boolean, an {@link Instant} or another
     * date and time, or text as in a cell of an event file. Values are read as in the Java API, except that a time
     * that is a Long or an Integer counts milliseconds since 1970. A field that is null or left out is missing.
     */
    void map(T object, BiConsumer<String, @Nullable Object> fields);
}
