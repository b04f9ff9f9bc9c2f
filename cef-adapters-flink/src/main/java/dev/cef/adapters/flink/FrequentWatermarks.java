package dev.cef.adapters.flink;

import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;

/**
 * Asks for a {@link Watermark} after so many events, besides Flink's five times a second. Events wait for it on the heap,
 * and a fast stream would else pile up more of them than a cache, or a young collection, can take.
 */
final class FrequentWatermarks<T> implements WatermarkGenerator<T> {
    private static final int EVENTS = 4_096;

    private final WatermarkGenerator<T> inner;
    private int since;

    private FrequentWatermarks(WatermarkGenerator<T> inner) {
        this.inner = inner;
    }

    static <T> WatermarkStrategy<T> of(WatermarkStrategy<T> strategy) {
        return context -> new FrequentWatermarks<>(strategy.createWatermarkGenerator(context));
    }

    @Override
    public void onEvent(T event, long time, WatermarkOutput output) {
        inner.onEvent(event, time, output);
        if (++since == EVENTS) {
            onPeriodicEmit(output);
        }
    }

    @Override
    public void onPeriodicEmit(WatermarkOutput output) {
        since = 0;
        inner.onPeriodicEmit(output);
    }
}
