package dev.cef.adapters.file.events;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.Schema;
import dev.cef.domain.event.live.HeldEvent;
import dev.cef.domain.event.live.LiveOrder;
import dev.cef.domain.event.live.LiveState;
import dev.cef.domain.fault.InputException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Standard input as a live stream: what has been read goes on whenever the input pauses. */
final class LiveReading {
    private final EventBatch batch;
    private final RowCounter counter;
    private final EventConsumer consumer;
    private final @Nullable LiveOrder order;
    private final Runnable afterBatch;
    private @Nullable RowEvents events;

    LiveReading(Schema schema, ReadOptions options, RowCounter counter, EventConsumer consumer, Runnable afterBatch) {
        this.counter = counter;
        this.afterBatch = afterBatch;
        batch = new EventBatch(schema);
        batch.setProvenance(counter);
        order = options.sorted && schema.tiebreak().isEmpty()
                ? null
                : new LiveOrder(schema, options.lateness, consumer);
        this.consumer = order == null ? consumer : order;
        counter.goLive();
    }

    /** The rows are opened with what to call, between two of them, before a read that would block. */
    void run(Function<Runnable, RowEvents> open) {
        try (RowEvents opened = open.apply(this::pause)) {
            events = opened;
            while (fill(opened)) {
                deliver();
            }
        }
        if (order != null) {
            order.flush();
        }
    }

    /** The rows before a fault go on, as they would have if the input had paused there. */
    private boolean fill(RowEvents opened) {
        try {
            return opened.fill(batch);
        } catch (InputException e) {
            if (opened.cut(batch)) {
                deliver();
            }
            throw e;
        }
    }

    private void pause() {
        if (events != null && events.cut(batch)) {
            deliver();
        }
        counter.flush();
    }

    private void deliver() {
        consumer.accept(batch);
        afterBatch.run();
        if (counter.remembered() > EventBatch.CAPACITY + 2L * (order == null ? 0 : order.held())) {
            counter.forgetAllBut(order == null ? Set.of() : undecided(order.state()));
        }
    }

    private static Set<Long> undecided(LiveState state) {
        Set<Long> origins = new HashSet<>();
        state.waiting().forEach(event -> origins.add(event.origin()));
        HeldEvent suspect = state.suspect();
        if (suspect != null) {
            origins.add(suspect.origin());
        }
        if (state.soleOrigin() != null) {
            origins.add(state.soleOrigin());
        }
        return origins;
    }
}
