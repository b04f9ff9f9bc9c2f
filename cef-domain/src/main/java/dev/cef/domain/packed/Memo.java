package dev.cef.domain.packed;

import static java.util.Objects.requireNonNull;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A value that is worked out when it is first asked for, on any thread, and then kept. */
public final class Memo<T> implements Supplier<T> {
    private @Nullable Supplier<T> work;
    private @Nullable T value;

    public Memo(Supplier<T> work) {
        this.work = work;
    }

    @Override
    public synchronized T get() {
        if (work != null) {
            value = work.get();
            work = null;
        }
        return requireNonNull(value);
    }
}
