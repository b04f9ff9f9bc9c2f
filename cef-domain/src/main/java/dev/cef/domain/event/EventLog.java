package dev.cef.domain.event;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Events kept in memory, so that they can be read again, whole or in stretches. */
public final class EventLog implements EventSource {
    private final Schema schema;
    private final List<EventBatch> batches = new ArrayList<>();

    /** The number of events before each batch. */
    private final List<Long> starts = new ArrayList<>();

    private long size;
    private boolean endsEpisodes;

    private EventLog(Schema schema) {
        this.schema = schema;
    }

    public static EventLog of(EventSource source, Schema schema) {
        EventLog log = new EventLog(schema);
        source.read(schema, new EventConsumer() {
            @Override
            public void accept(EventBatch batch) {
                log.add(batch);
            }

            @Override
            public void endEpisodes() {
                log.endsEpisodes = true;
            }
        });
        return log;
    }

    public long size() {
        return size;
    }

    /** The schema may ask for any of the columns that were kept, in any order. */
    @Override
    public void read(Schema wanted, EventConsumer consumer) {
        stretch(0, size).read(wanted, consumer);
    }

    /** Those that were kept as both text and number. */
    @Override
    public List<String> fields(Schema known) {
        return schema.inputs().stream()
                .filter(input -> input.kind() == Input.Kind.ANY)
                .map(Input::name)
                .toList();
    }

    @Override
    public boolean inMemory() {
        return true;
    }

    /** Events {@code from} to {@code to - 1}. Only a stretch that reaches the log's end can end episodes there. */
    public EventSource stretch(long from, long to) {
        return new EventSource() {
            @Override
            public void read(Schema wanted, EventConsumer consumer) {
                replay(from, to, wanted, consumer);
            }

            @Override
            public List<String> fields(Schema known) {
                return EventLog.this.fields(known);
            }

            @Override
            public boolean inMemory() {
                return true;
            }
        };
    }

    private void replay(long from, long to, Schema wanted, EventConsumer consumer) {
        int[] columns = wanted.inputs().stream().mapToInt(this::columnOf).toArray();
        EventBatch out = new EventBatch(wanted);
        for (int i = 0; i < batches.size(); i++) {
            long first = Math.max(0, from - starts.get(i));
            long end = Math.min(batches.get(i).size(), to - starts.get(i));
            if (first < end) {
                out.setSize(0);
                out.append(batches.get(i), columns, (int) first, (int) (end - first));
                consumer.accept(out);
            }
        }
        if (endsEpisodes && to == size) {
            consumer.endEpisodes();
        }
    }

    private void add(EventBatch batch) {
        int[] columns = IntStream.range(0, schema.inputs().size()).toArray();
        int done = 0;
        while (done < batch.size()) {
            EventBatch last = batches.isEmpty() ? null : batches.get(batches.size() - 1);
            if (last == null
                    || last.size() == EventBatch.CAPACITY
                    || !last.provenance().equals(batch.provenance())) {
                last = new EventBatch(schema);
                batches.add(last);
                starts.add(size);
            }
            int count = Math.min(batch.size() - done, EventBatch.CAPACITY - last.size());
            last.append(batch, columns, done, count);
            done += count;
            size += count;
        }
    }

    /** A column of any type stands in for one that was not kept. */
    private int columnOf(Input wanted) {
        for (Input.Kind kind : List.of(wanted.kind(), Input.Kind.ANY)) {
            for (int column = 0; column < schema.inputs().size(); column++) {
                Input kept = schema.inputs().get(column);
                if (kept.kind() == kind
                        && String.join("\n", kept.names()).equalsIgnoreCase(String.join("\n", wanted.names()))) {
                    return column;
                }
            }
        }
        throw new IllegalArgumentException("the log lacks " + wanted.name() + " as " + wanted.kind());
    }
}
