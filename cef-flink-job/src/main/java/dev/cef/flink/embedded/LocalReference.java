package dev.cef.flink.embedded;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** A serialisable reference to an object of this process, for operators, which Flink copies by serialising them. */
final class LocalReference<T> implements Serializable, AutoCloseable {
    private static final long serialVersionUID = 1;
    private static final Map<UUID, Object> HELD = new ConcurrentHashMap<>();

    private final UUID id = UUID.randomUUID();

    LocalReference(T object) {
        HELD.put(id, object);
    }

    @SuppressWarnings("unchecked") // Only the constructor puts anything under this id.
    T get() {
        return (T) requireNonNull(HELD.get(id));
    }

    @Override
    public void close() {
        HELD.remove(id);
    }
}
