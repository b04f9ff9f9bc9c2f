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

    private static List<Long> watermarks(long... times) {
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
        PartitionClock<String> clock = new PartitionClock<>(10, 1000);
        for (long time : times) {
            clock.onEvent("", time, output);
            clock.onPeriodicEmit(output);
        }
        return marks;
    }
}
