package dev.cef.api;

import dev.cef.application.event.JavaEvents;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Schema;
import dev.cef.domain.event.TieSorter;
import dev.cef.domain.fault.InputException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Events to train on, which come out stably sorted by time, as the rows of files do. */
record MapEvents(List<? extends Map<String, ?>> events, CefOptions options) implements EventSource {
    @Override
    public void read(Schema schema, EventConsumer consumer) {
        JavaEvents values = options.events(schema);
        EventBatch batch = new EventBatch(schema);
        long[] times = new long[events.size()];
        for (int event = 0; event < times.length; event++) {
            batch.setSize(0);
            append(values, event, batch);
            times[event] = batch.times()[0];
        }
        int[] order = IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingLong(event -> times[event]))
                .mapToInt(Integer::intValue)
                .toArray();
        TieSorter ties = new TieSorter(schema, consumer);
        for (int from = 0; from < order.length; from += EventBatch.CAPACITY) {
            batch.setSize(0);
            for (int next = from; next < Math.min(order.length, from + EventBatch.CAPACITY); next++) {
                append(values, order[next], batch);
            }
            ties.accept(batch);
        }
        ties.flush();
        if (options.endsEpisodes()) {
            consumer.endEpisodes();
        }
    }

    /** In the order of the alphabet, since a map's own may differ from one run to the next. */
    @Override
    public List<String> fields(Schema known) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        events.forEach(event -> names.addAll(event.keySet()));
        return List.copyOf(names);
    }

    private void append(JavaEvents values, int event, EventBatch batch) {
        try {
            values.setEvent(events.get(event));
            values.append(0, 1, event + 1L, batch, fault -> {
                throw new InputException(JavaEvents.describe(fault));
            });
        } catch (InputException e) {
            throw new InputException("event " + (event + 1) + ": " + e.getMessage(), e);
        }
    }
}
