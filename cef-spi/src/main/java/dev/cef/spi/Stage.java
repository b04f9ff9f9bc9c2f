package dev.cef.spi;

import org.jspecify.annotations.Nullable;

/** A step of {@code prepare}: it drops, adds or rewrites a key's events before any condition sees them. */
public final class Stage {
    private final Signature signature;
    private final Binder<Rewriter> binder;

    private Stage(Signature signature, Binder<Rewriter> binder) {
        this.signature = signature;
        this.binder = binder;
    }

    public static Stage of(Signature signature, Binder<Rewriter> binder) {
        return new Stage(signature, binder);
    }

    public Signature signature() {
        return signature;
    }

    public Binder<Rewriter> binder() {
        return binder;
    }
    /** Turns each event into any number of events of the same key, in order of time. */
    @FunctionalInterface
    public interface Rewriter {
        /** Returns false for an event that counts as never sent: it neither starts an episode nor keeps one alive. */
        boolean rewrite(Event event, Output output);
    }

    /** The next event to pass on. It starts as a copy of the incoming one, and does so again after each emit. */
    public interface Output {
        void setNumber(int field, double value);

        void setText(int field, @Nullable String value);

        /** No later than the incoming event's time. */
        void setTime(long time);

        void emit();
    }
}
