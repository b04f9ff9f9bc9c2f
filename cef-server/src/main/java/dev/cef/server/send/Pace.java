package dev.cef.server.send;

import dev.cef.domain.event.EventBatch;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;

/** Spreads events evenly over time. Time that was lost to a pause is not made up for by a burst. */
final class Pace {
    private static final int BATCHES_A_SECOND = 100;

    /** Enough to make up for a late wake-up. */
    private static final long SLACK_NANOS = 20_000_000;

    private final double rate;
    private final LongSupplier clock;
    private final LongConsumer sleep;
    private long due;
    private boolean started;

    /** In events a second; infinite for no limit. */
    Pace(double rate) {
        this(rate, System::nanoTime, LockSupport::parkNanos);
    }

    Pace(double rate, LongSupplier clock, LongConsumer sleep) {
        this.rate = rate;
        this.clock = clock;
        this.sleep = sleep;
    }

    int batchSize() {
        return (int) Math.max(1, Math.min(EventBatch.CAPACITY, rate / BATCHES_A_SECOND));
    }

    /** Returns when so many more events may go. */
    void await(int events) {
        long now = clock.getAsLong();
        if (!started || now - due > SLACK_NANOS) {
            due = now;
            started = true;
        }
        while (due - now > 0) {
            sleep.accept(due - now);
            now = clock.getAsLong();
        }
        due += (long) (events * 1e9 / rate);
    }
}
