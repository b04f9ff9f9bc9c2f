package dev.cef.flink.kafka;

import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;

/** Hides the messages that are no events from a partition's watermarks, so that a partition with nothing else goes idle. */
record EventsOnly(WatermarkGenerator<Message> inner) implements WatermarkGenerator<Message> {
    static WatermarkStrategy<Message> of(WatermarkStrategy<Message> strategy) {
        return context -> new EventsOnly(strategy.createWatermarkGenerator(context));
    }

    @Override
    public void onEvent(Message message, long time, WatermarkOutput output) {
        if (time != PartitionClock.NONE) {
            inner.onEvent(message, time, output);
        }
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
        inner.onPeriodicEmit(output);
    }
}
