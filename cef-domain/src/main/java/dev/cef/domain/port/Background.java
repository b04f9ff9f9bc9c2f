package dev.cef.domain.port;

import java.util.function.Supplier;

/** The port to other threads, for work that has no side effect. Results never depend on where it runs. */
public interface Background {
    /** Does the work on the thread that asks for its result. */
    Background NONE = new Background() {
        @Override
        public <T> Supplier<T> start(Supplier<T> work) {
            return work;
        }
    };

    /** Gives a way to wait for the result, which is used at most once. */
    <T> Supplier<T> start(Supplier<T> work);
}
