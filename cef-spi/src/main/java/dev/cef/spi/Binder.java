package dev.cef.spi;

/** Prepares one call, once, when the pattern is compiled. */
@FunctionalInterface
public interface Binder<T> {
    /** Throw {@link IllegalArgumentException} to refuse the arguments: the user sees its message at the call. */
    T bind(Arguments arguments);
}
