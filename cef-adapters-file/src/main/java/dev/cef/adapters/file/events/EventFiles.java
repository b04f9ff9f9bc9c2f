package dev.cef.adapters.file.events;

import dev.cef.adapters.file.cell.TextCache;
import dev.cef.adapters.file.order.Batches;
import dev.cef.adapters.file.order.Merge;
import dev.cef.adapters.file.order.TimeSort;
import dev.cef.adapters.file.text.Formats;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Files of delimited text or JSON as one stream of events: their rows, file after file, stably sorted by time. Each file has
 * its own dialect and columns. It can be read again, unless one of the files is a pipe.
 */
public final class EventFiles implements EventSource {
    private static final int HEAP_SHARE = 8;
    private static final long MOST_MEMORY = 512L << 20;

    private final List<Path> paths;
    private final ReadOptions options;
    private final long memory;
    private final Set<Path> spentPipes = new HashSet<>();
    private @Nullable Ledger last;

    public EventFiles(List<Path> paths, ReadOptions options) {
        this(paths, options, Math.min(MOST_MEMORY, Runtime.getRuntime().maxMemory() / HEAP_SHARE));
    }

    /** Events beyond {@code memory} bytes are sorted on disk. */
    EventFiles(List<Path> paths, ReadOptions options, long memory) {
        this.paths = List.copyOf(paths);
        this.options = options;
        this.memory = memory;
    }

    @Override
    public void read(Schema schema, EventConsumer consumer) {
        for (Path path : paths) {
            new TextFile(path, options.encoding).check();
        }
        try (Ledger ledger = new Ledger(paths, options)) {
            last = ledger;
            Reading reading = new Reading(schema, consumer, ledger);
            if (!schema.timed()) {
                reading.inFileOrder();
            } else if (options.sorted) {
                reading.merged();
            } else {
                reading.sorted();
            }
            if (options.endEpisodes) {
                consumer.endEpisodes();
            }
        }
    }

    /** From each file's header or first objects. A pipe adds nothing, since looking would use it up. */
    @Override
    public List<String> fields() {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> fields = new ArrayList<>();
        for (Path path : paths) {
            TextFile file = new TextFile(path, options.encoding);
            List<String> names = file.canBeReadAgain()
                    ? Formats.names(file, options.columns, options.delimiter, options.limits)
                    : List.of();
            names.stream().filter(name -> !name.isEmpty() && seen.add(name)).forEach(fields::add);
        }
        return fields;
    }

    /** What the latest reading met. */
    public ReadSummary summary() {
        return last == null ? new ReadSummary(0, 0, 0, List.of()) : last.summary();
    }

    private final class Reading {
        private final Schema schema;
        private final EventConsumer consumer;
        private final Ledger ledger;
        private final RowEvents.Caches caches =
                new RowEvents.Caches(new TextCache(memory / 2), new TextCache(memory / 8), new TextCache(1 << 18));

        Reading(Schema schema, EventConsumer consumer, Ledger ledger) {
            this.schema = schema;
            this.consumer = consumer;
            this.ledger = ledger;
        }

        void inFileOrder() {
            for (int file = 0; file < paths.size(); file++) {
                try (RowEvents events = open(file)) {
                    deliverAll(events);
                }
            }
        }

        void merged() {
            List<RowEvents> files = new ArrayList<>();
            try {
                for (int file = 0; file < paths.size(); file++) {
                    files.add(open(file));
                }
                deliverAll(Merge.of(schema, files));
            } finally {
                files.forEach(RowEvents::close);
            }
        }

        void sorted() {
            try (TimeSort sort = new TimeSort(schema, memory)) {
                for (int file = 0; file < paths.size(); file++) {
                    try (RowEvents events = open(file)) {
                        sort.add(events);
                    }
                }
                sort.drain(this::deliver);
            }
        }

        private RowEvents open(int index) {
            TextFile file = new TextFile(paths.get(index), options.encoding);
            if (!Files.isRegularFile(file.path()) && !spentPipes.add(file.path())) {
                throw new InputException(file.name()
                        + ": a pipe can be read only once, and this run needs it again; save it to a file first");
            }
            var rows = Formats.open(file, RowEvents.fields(schema), options.columns, options.delimiter, options.limits);
            return new RowEvents(rows, index, schema, options, ledger, caches);
        }

        private void deliverAll(Batches events) {
            EventBatch batch = new EventBatch(schema);
            while (events.fill(batch)) {
                deliver(batch);
            }
        }

        private void deliver(EventBatch batch) {
            batch.setProvenance(ledger);
            consumer.accept(batch);
        }
    }
}
