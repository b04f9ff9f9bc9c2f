package dev.cef.api;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A fault in a pattern, model, event, option or plugin. The message names the place, the cause and the remedy. */
public final class CefException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final long rejected;

    CefException(String message, @Nullable Throwable cause) {
        this(message, cause, 0);
    }

    CefException(String message, @Nullable Throwable cause, long rejected) {
        super(message, cause);
        this.rejected = rejected;
    }

    /** How many events a {@link Run} has rejected, after which it can go on; 0 for any other fault. */
    public long setAside() {
        return rejected;
    }

    /** Keeps the domain's own exceptions from reaching the caller. */
    static <T> T guard(Supplier<T> work) {
        try {
            return work.get();
        } catch (InputException | PluginException e) {
            throw of(e);
        }
    }

    static CefException of(RuntimeException fault) {
        return new CefException(String.valueOf(fault.getMessage()), fault);
    }
}
