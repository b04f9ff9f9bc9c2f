package dev.cef.domain.evaluation;

import dev.cef.domain.engine.EventKeys;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Schema;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * Some of the events in memory, to train on.
 *
 * @param keeps tests an event's key and time
 * @param ending the keys whose episodes end with these events
 */
record TrainingEvents(CompiledPattern pattern, EventSource events, BiPredicate<String, Long> keeps, List<String> ending)
        implements EventSource {
    @Override
    public void read(Schema schema, EventConsumer consumer) {
        EventKeys keys = new EventKeys(pattern, schema);
        events.read(schema, new EventConsumer() {
            @Override
            public void accept(EventBatch batch) {
                keys.fill(batch);
                int size = 0;
                for (int row = 0; row < batch.size(); row++) {
                    if (keeps.test(batch.keys()[row], batch.times()[row])) {
                        batch.copyRow(batch, row, size++);
                    }
                }
                batch.setSize(size);
                consumer.accept(batch);
            }

            @Override
            public void endEpisodes() {
                consumer.endEpisodes();
            }
        });
        ending.forEach(consumer::endEpisode);
    }

    @Override
    public List<String> fields(Schema known) {
        return events.fields(known);
    }

    @Override
    public boolean inMemory() {
        return true;
    }
}
