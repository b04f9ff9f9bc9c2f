package dev.cef.flink.kafka;

import dev.cef.domain.event.live.StreamClock;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;

/**
 * One partition's watermark, in milliseconds. A watermark never goes back and ends every key's episodes, so a time
 * counts only if it is within {@code maxJump} of the partition's, or the next event is as far ahead. One key's shorter jump is judged by a {@link StreamClock}. */
final class PartitionClock implements WatermarkGenerator<Message> {
    /** The time of a message that is no event. */
    static final long NONE = Long.MIN_VALUE;

    private final long lateness;
    private final long maxJump;
    private final StreamClock clock;
    private long now = NONE;
    private long previous = NONE;

    /** {@code span} is the pattern's shortest. */
    PartitionClock(long lateness, long maxJump, long span) {
        clock = new StreamClock(span);
        this.lateness = lateness;
        this.maxJump = maxJump;
    }

    @Override
    public void onEvent(Message event, long time, WatermarkOutput output) {
        if (time == NONE) {
            return;
        }
        clock.hear(event.key, time);
        now = Math.max(now, Math.min(previous, time));
        if (now != NONE && time - now <= maxJump) {
            now = Math.max(now, time);
        }
        previous = time;
    }

    /** Other events of the latest millisecond may yet come. */
    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
        if (now != NONE) {
            output.emitWatermark(new Watermark(Math.min(now, clock.now()) - lateness - 1));
        }
    }
}
