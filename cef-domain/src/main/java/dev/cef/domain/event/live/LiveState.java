package dev.cef.domain.event.live;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link LiveOrder} remembers, as plain data.
 *
 * @param clock the stream's time, and the jump that is not yet borne out
 * @param soleOrigin that of the first event, while the stream's time rests on it alone
 * @param waiting the events that wait for stragglers, in the order in which they will go on
 * @param suspect the event that jumped, and waits for the next one
 */
public record LiveState(
        StreamClock.State clock,
        @Nullable Long soleOrigin,
        List<HeldEvent> waiting,
        @Nullable HeldEvent suspect) {
    public LiveState {
        waiting = List.copyOf(waiting);
    }
}
