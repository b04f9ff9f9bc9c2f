package dev.cef.domain.language.condition;

import dev.cef.domain.fault.PluginException;
import dev.cef.domain.fault.Words;
import dev.cef.spi.Signature;
import org.jspecify.annotations.Nullable;

/** A plugin's function or stage, bound to its arguments. Two are equal if they are spelt the same. */
public final class Invocation {
    private final String plugin;
    private final Signature signature;
    private final String spelling;
    private final Object bound;

    Invocation(String plugin, Signature signature, String spelling, Object bound) {
        this.plugin = plugin;
        this.signature = signature;
        this.spelling = spelling;
        this.bound = bound;
    }

    public Signature signature() {
        return signature;
    }

    /** What the binder returned. */
    public <T> T bound(Class<T> type) {
        return type.cast(bound);
    }

    public PluginException failure(String place, Throwable cause) {
        return PluginException.of(place, plugin, Words.plain(spelling), cause);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Invocation that && spelling.equals(that.spelling);
    }

    @Override
    public int hashCode() {
        return spelling.hashCode();
    }

    /** The call with its arguments in one fixed spelling. Goes into stored fingerprints: never change it. */
    @Override
    public String toString() {
        return spelling;
    }
}
