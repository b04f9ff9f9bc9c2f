package dev.cef.flink.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.junit.jupiter.api.Test;

class PartitionClockTest {
    @Test
    void theWatermarkTrailsTheLatestTimeByTheLateness() {
        assertThat(watermarks(100, 110, 105, PartitionClock.NONE, 120)).containsExactly(99L, 99L, 99L, 109L);
    }

    @Test
    void aWildTimeMovesNothingEvenIfItIsTheFirst() {
        assertThat(watermarks(9000, 100, 110, 9000, 120)).containsExactly(89L, 99L, 99L, 109L);
    }

    @Test
    void aJumpCountsOnceTheNextEventConfirmsIt() {
        assertThat(watermarks(100, 110, 9000, 9010)).containsExactly(99L, 99L, 8999L);
    }

    @Test
    void oneKeysJumpBeyondTheGapMovesNothing() {
        assertThat(guarded(60, 100, 110, 900, 901, 120)).containsExactly(99L, 99L, 100L, 109L);
    }

    private static List<Long> watermarks(long... times) {
        return guarded(Long.MAX_VALUE, times);
    }

    private static List<Long> guarded(long span, long... times) {
        List<Long> marks = new ArrayList<>();
        WatermarkOutput output = new WatermarkOutput() {
            @Override
            public void emitWatermark(Watermark mark) {
                marks.add(mark.getTimestamp());
            }

            @Override
            public void markIdle() {}

            @Override
            public void markActive() {}
        };
        PartitionClock clock = new PartitionClock(10, 1000, span);
        for (long time : times) {
            Message message = new Message();
            message.key = time > 500 ? "ahead" : "k" + time;
            clock.onEvent(message, time, output);
            clock.onPeriodicEmit(output);
        }
        return marks;
    }
}
