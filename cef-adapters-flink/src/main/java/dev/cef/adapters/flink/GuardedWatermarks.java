package dev.cef.adapters.flink;

import dev.cef.domain.event.live.StreamClock;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.util.Preconditions;

/** Watermarks that trail a {@link StreamClock}, so that one key's jump in time ends no other key's episode. */
final class GuardedWatermarks implements WatermarkGenerator<Event> {
    private final StreamClock clock;
    private final long lateness;
    private int events;

    private GuardedWatermarks(long span, long lateness) {
        clock = new StreamClock(span);
        this.lateness = lateness;
    }

    /** {@code span} is the pattern's shortest, in nanoseconds. */
    static WatermarkStrategy<Event> of(long span, Duration lateness) {
        long millis = lateness.toMillis();
        Preconditions.checkArgument(millis >= 0, "lateness cannot be negative");
        return context -> new GuardedWatermarks(span, millis);
    }

    @Override
    public void onEvent(Event event, long millis, WatermarkOutput output) {
        clock.hear(event.key(), event.time());
        events = Math.min(2, events + 1);
    }

    /** A watermark cannot go back, so the first event alone gives none. Other events of the latest millisecond may yet come. */
    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
        if (events == 2) {
            output.emitWatermark(
                    new org.apache.flink.api.common.eventtime.Watermark(Times.millis(clock.now()) - lateness - 1));
        }
    }
}
