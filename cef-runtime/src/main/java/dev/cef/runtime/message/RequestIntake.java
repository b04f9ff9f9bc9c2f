package dev.cef.runtime.message;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.Schema;
import dev.cef.domain.event.live.LatenessPolicy;
import dev.cef.domain.event.live.LiveOrder;
import dev.cef.domain.event.live.LiveState;
import dev.cef.v1.DeployOptions;
import org.jspecify.annotations.Nullable;

/** Takes requests' events to a consumer: through the wait for stragglers, or past it where the client vouches. */
public final class RequestIntake {
    private final EventConsumer consumer;
    private final RequestRejects refusals;
    private final LiveOrder order;
    private final EventBatch batch;
    private int behind;

    /** A state of null starts afresh. */
    public RequestIntake(
            Schema schema,
            DeployOptions options,
            EventConsumer consumer,
            RequestRejects refusals,
            @Nullable LiveState state) {
        this.consumer = consumer;
        this.refusals = refusals;
        LatenessPolicy policy = new LatenessPolicy(options.getLatenessNanos(), options.getMaxJumpNanos());
        order = state == null
                ? new LiveOrder(schema, policy, consumer)
                : LiveOrder.restore(schema, policy, consumer, state, refusals);
        batch = new EventBatch(schema);
        batch.setProvenance(refusals);
    }

    public LiveOrder order() {
        return order;
    }

    /** How many events of the latest {@link #take} were so far behind the stream's time that their gap, deadline or window had passed. */
    public int behind() {
        return behind;
    }

    /** Takes as many rows from {@code from} on as the engine does at once, and gives the row after them. */
    public int take(BatchReader events, int from, long first) {
        int count = Math.min(EventBatch.CAPACITY, events.size() - from);
        events.read(from, count, first, batch, refusals);
        behind = 0;
        for (int row = 0; row < batch.size(); row++) {
            behind += order.isBehindSpan(batch.times()[row]) ? 1 : 0;
        }
        if (batch.size() > 0 && events.vouched()) {
            order.flush();
            long latest = order.time();
            for (int row = 0; row < batch.size(); row++) {
                latest = Math.max(latest, batch.times()[row]);
            }
            consumer.accept(batch);
            order.advanceTo(latest);
        } else if (batch.size() > 0) {
            order.accept(batch);
        }
        return from + count;
    }
}
