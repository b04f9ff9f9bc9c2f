package dev.cef.domain.event;

import dev.cef.domain.fault.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Events kept in memory, so that they can be read again, whole or in stretches. Whenever they pass its budget, it gives up
 * half: half of the keys if there are many, so that episodes stay whole, and else the oldest events.
 */
public final class EventLog implements EventSource {
    private static final int MANY_KEYS = 400;

    private final Schema schema;
    private final long mostBytes;
    private final LogBudget budget;
    private final int[] allColumns;
    private long bytes;
    private long offered;

    /** One key in 2 to this power is kept. */
    private int keyBits;

    private boolean droppedOldest;
    private final List<EventBatch> batches = new ArrayList<>();

    /** The number of events before each batch. */
    private final List<Long> starts = new ArrayList<>();

    private long size;
    private boolean endsEpisodes;

    private EventLog(Schema schema, long mostBytes) {
        this.schema = schema;
        this.mostBytes = mostBytes;
        budget = new LogBudget(schema);
        allColumns = IntStream.range(0, schema.inputs().size()).toArray();
    }

    public static EventLog of(EventSource source, Schema schema) {
        return of(source, schema, Long.MAX_VALUE);
    }

    public static EventLog of(EventSource source, Schema schema, long mostBytes) {
        EventLog log = new EventLog(schema, mostBytes);
        source.read(schema, new EventConsumer() {
            @Override
            public void accept(EventBatch batch) {
                log.offered += batch.size();
                log.addKept(batch);
                while (log.bytes > mostBytes && log.batches.size() > 1) {
                    log.halve();
                }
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

    /** A warning that says which events were kept; none if all were. */
    public List<String> sampling() {
        if (size == offered) {
            return List.of();
        }
        String which =
                (droppedOldest ? "the latest" : "all") + (keyBits == 0 ? "" : " of one key in " + (1L << keyBits));
        return List.of("the " + Words.count(offered, "event") + " do not fit in memory, so a sample of "
                + Words.count(size, "event") + " was used: " + which
                + "; for more, give Java a larger heap, as with CEF_JAVA_OPTS=-Xmx8g");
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

    private void halve() {
        boolean byKey = keyBits < Integer.SIZE - 1
                && batches.stream()
                                .flatMap(batch -> Arrays.stream(batch.keys(), 0, batch.size()))
                                .distinct()
                                .limit(MANY_KEYS)
                                .count()
                        == MANY_KEYS;
        Deque<EventBatch> kept = new ArrayDeque<>(batches.subList(byKey ? 0 : batches.size() / 2, batches.size()));
        keyBits += byKey ? 1 : 0;
        droppedOldest |= !byKey;
        batches.clear();
        starts.clear();
        size = 0;
        bytes = 0;
        while (!kept.isEmpty()) {
            addKept(kept.removeFirst());
        }
    }

    /** Adds the rows of the keys that are kept. */
    private void addKept(EventBatch batch) {
        int from = 0;
        for (int row = 0; keyBits > 0 && row < batch.size(); row++) {
            if ((batch.keys()[row].hashCode() * 0x9E3779B9) >>> (Integer.SIZE - keyBits) != 0) {
                add(batch, from, row);
                from = row + 1;
            }
        }
        add(batch, from, batch.size());
    }

    private void add(EventBatch batch, int from, int to) {
        bytes += from == to || mostBytes == Long.MAX_VALUE ? 0 : budget.weigh(batch, from, to);
        int done = from;
        while (done < to) {
            EventBatch last = batches.isEmpty() ? null : batches.get(batches.size() - 1);
            if (last == null
                    || last.size() == EventBatch.CAPACITY
                    || !last.provenance().equals(batch.provenance())) {
                last = new EventBatch(schema);
                batches.add(last);
                starts.add(size);
            }
            int count = Math.min(to - done, EventBatch.CAPACITY - last.size());
            last.append(batch, allColumns, done, count);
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
