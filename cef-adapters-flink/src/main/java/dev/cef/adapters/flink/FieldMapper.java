package dev.cef.adapters.flink;

import java.io.Serializable;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Names the fields of a user's own object. */
@FunctionalInterface
public interface FieldMapper<T> extends Serializable {
    /**
     * Gives each field's name, in any letter case, and its value: a number, a boolean, an {@link Instant}, or anything
     * whose text reads as a cell of an event file. A time that is a whole number counts milliseconds since 1970. A field
     * that is null or left out is missing.
     */
    void map(T object, BiConsumer<String, @Nullable Object> fields);
}
