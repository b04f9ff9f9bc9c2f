package dev.cef.flink.embedded;

import dev.cef.adapters.flink.Event;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import org.apache.flink.streaming.api.functions.source.legacy.SourceFunction;
import org.apache.flink.streaming.api.watermark.Watermark;

/** A source that takes batches of events from a queue of this process, until an empty one. */
@SuppressWarnings("deprecation") // Its successor is for input that can be split and read again.
final class QueueSource implements SourceFunction<Event> {
    private static final long serialVersionUID = 1;

    private final LocalReference<BlockingQueue<List<Event>>> queue;

    QueueSource(LocalReference<BlockingQueue<List<Event>>> queue) {
        this.queue = queue;
    }

    /** The events come in order of time, but for stragglers on standard input, which follow a watermark. */
    @Override
    public void run(SourceContext<Event> out) throws InterruptedException {
        long latest = Long.MIN_VALUE + 1;
        for (List<Event> batch = queue.get().take();
                !batch.isEmpty();
                batch = queue.get().take()) {
            synchronized (out.getCheckpointLock()) {
                for (Event event : batch) {
                    if (event.millis() < latest) {
                        out.emitWatermark(new Watermark(latest - 1));
                    }
                    latest = Math.max(latest, event.millis());
                    out.collectWithTimestamp(event, event.millis());
                }
                out.emitWatermark(new Watermark(latest - 1));
            }
        }
    }

    @Override
    public void cancel() {
        // Flink interrupts the thread as well.
    }
}
