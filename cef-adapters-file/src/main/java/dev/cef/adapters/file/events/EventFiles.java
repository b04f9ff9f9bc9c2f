package dev.cef.adapters.file.events;

import static dev.cef.adapters.file.text.TextFile.STANDARD_INPUT;

import dev.cef.adapters.file.cell.TextCache;
import dev.cef.adapters.file.format.Formats;
import dev.cef.adapters.file.order.BatchSource;
import dev.cef.adapters.file.order.Merge;
import dev.cef.adapters.file.order.TimeSort;
import dev.cef.adapters.file.text.JoinedTimeRows;
import dev.cef.adapters.file.text.TextFile;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.event.Input;
import dev.cef.domain.event.Schema;
import dev.cef.domain.event.TieSorter;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Files of any format as one stream of events: their rows, file after file, stably sorted by time. Each file has
 * its own dialect and columns. It can be read again, unless one of the files is a pipe. The path {@code -} is
 * standard input: alone, a live stream; among files, one more file.
 */
public final class EventFiles implements EventSource {
    private static final int HEAP_SHARE = 8;
    private static final long MOST_MEMORY = 512L << 20;
    private static final int BATCHES_PER_FLUSH = 64;

    private final List<Path> paths;
    private final ReadOptions options;
    private final long memory;
    private final boolean readsAhead;
    private final Set<Path> spentPipes = new HashSet<>();
    private @Nullable RowCounter last;

    public EventFiles(List<Path> paths, ReadOptions options) {
        this(
                paths,
                options,
                Math.min(MOST_MEMORY, Runtime.getRuntime().maxMemory() / HEAP_SHARE),
                Runtime.getRuntime().availableProcessors() > 1);
    }

    /** Events beyond {@code memory} bytes are sorted on disk. Reading ahead takes a second thread, and changes no result. */
    EventFiles(List<Path> paths, ReadOptions options, long memory, boolean readsAhead) {
        this.paths = List.copyOf(paths);
        this.options = options;
        this.memory = memory;
        this.readsAhead = readsAhead;
    }

    /** Whether the paths name standard input alone. */
    public static boolean isLive(List<Path> paths) {
        return paths.equals(List.of(STANDARD_INPUT));
    }

    @Override
    public void read(Schema schema, EventConsumer consumer) {
        read(schema, consumer, () -> {});
    }

    /**
     * {@code afterBatch} is the moment to flush what the consumer wrote. It follows every batch of an input that may
     * pause, and only some batches of regular files. It and the consumer run on the caller's thread.
     */
    public void read(Schema schema, EventConsumer consumer, Runnable afterBatch) {
        read(schema, consumer, afterBatch, () -> {});
    }

    /** {@code atEnd} is the last moment at which a consumer can report a row to its batch's provenance. */
    public void read(Schema schema, EventConsumer consumer, Runnable afterBatch, Runnable atEnd) {
        SourceFiles sources = new SourceFiles(paths, options);
        try (RowCounter counter = new RowCounter(sources.files(), options)) {
            last = counter;
            counter.note(sources.notes());
            TieSorter ties = new TieSorter(schema, consumer);
            Reading reading = new Reading(sources, schema, ties, counter, afterBatch);
            if (isLive(paths)) {
                new LiveReading(schema, options, counter, consumer, afterBatch)
                        .run(onPause -> reading.open(0, counter, onPause));
            } else if (!schema.timed()) {
                reading.inFileOrder();
            } else if (options.sorted) {
                reading.merged();
            } else {
                reading.sorted();
            }
            ties.flush();
            if (options.endEpisodes) {
                consumer.endEpisodes();
            }
            atEnd.run();
        } finally {
            options.listener.ended();
        }
    }

    /** Passes on the first events of each file, about {@code most} in all, in the order in which they stand. */
    public void sample(Schema schema, int most, EventConsumer consumer) {
        SourceFiles sources = new SourceFiles(paths, options);
        try (RowCounter counter = new RowCounter(sources.files(), options)) {
            last = counter;
            new Reading(sources, schema, consumer, counter, () -> {})
                    .starts(Math.max(1, most / sources.files().size()));
        } finally {
            options.listener.ended();
        }
    }

    /** From each file's header or first objects. A pipe adds nothing, since looking would use it up. */
    @Override
    public List<String> fields(Schema known) {
        Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<String> fields = new ArrayList<>();
        SourceFiles sources = new SourceFiles(paths, options);
        for (TextFile file : sources.files()) {
            List<String> names = file.canBeReadAgain()
                    ? Formats.names(file, sources.fieldsOf(file, known), options.dialect)
                    : List.of();
            names.stream().filter(name -> !name.isEmpty() && seen.add(name)).forEach(fields::add);
        }
        return fields;
    }

    /** Whether all are regular files, which never pause. */
    public boolean areSteady() {
        return paths.stream().allMatch(path -> !path.equals(STANDARD_INPUT) && Files.isRegularFile(path));
    }

    /** What the latest reading met. */
    public ReadSummary summary() {
        return last == null ? new ReadSummary(0, 0, List.of()) : last.summary();
    }

    private final class Reading {
        private final SourceFiles sources;
        private final List<TextFile> files;
        private final Schema schema;
        private final EventConsumer consumer;
        private final RowCounter counter;
        private final Runnable afterBatch;
        private final boolean regular;
        private long batches;
        private long delivered;
        private final RowEvents.Caches caches =
                new RowEvents.Caches(new TextCache(memory / 2), new TextCache(memory / 8), new TextCache(1 << 18));

        Reading(SourceFiles sources, Schema schema, EventConsumer consumer, RowCounter counter, Runnable afterBatch) {
            this.sources = sources;
            files = sources.files();
            regular = files.stream().allMatch(TextFile::isRegular);
            this.afterBatch = afterBatch;
            this.schema = schema;
            this.consumer = consumer;
            this.counter = counter;
        }

        void inFileOrder() {
            for (int file = 0; file < files.size(); file++) {
                try (BatchSource events = start(file)) {
                    deliverAll(events);
                }
            }
        }

        void starts(int each) {
            EventBatch batch = new EventBatch(schema);
            for (int file = 0; file < files.size(); file++) {
                try (BatchSource events = open(file, counter, null)) {
                    for (int count = 0; count < each && events.fill(batch); count += batch.size()) {
                        deliver(batch);
                    }
                }
            }
        }

        void merged() {
            try (BatchSource events =
                    start(regular, listener -> Merge.open(schema, files.size(), file -> open(file, listener, null)))) {
                deliverAll(events);
            }
        }

        void sorted() {
            try (TimeSort sort = new TimeSort(schema, memory)) {
                for (int file = 0; file < files.size(); file++) {
                    try (BatchSource events = start(file)) {
                        sort.add(events);
                    }
                }
                long total = counter.events();
                sort.drain(source -> start(true, listener -> source), batch -> {
                    deliver(batch);
                    delivered += batch.size();
                    options.listener.sorted(delivered, total);
                });
            }
        }

        private BatchSource start(int file) {
            return start(files.get(file).isRegular(), listener -> open(file, listener, null));
        }

        /** A pipe is not read ahead: it may pause, and a thread that waits for it could not be stopped. */
        private BatchSource start(boolean steady, Function<RowListener, BatchSource> source) {
            return readsAhead && steady ? new ReadAhead(schema, counter, source) : source.apply(counter);
        }

        private RowEvents open(int index, RowListener listener, @Nullable Runnable onPause) {
            TextFile given = files.get(index);
            TextFile file = given.path().equals(STANDARD_INPUT) ? given.from(options.standardInput, onPause) : given;
            if (!file.isRegular() && !spentPipes.add(file.path())) {
                throw new InputException(file.name()
                        + ": a pipe can be read only once, and this run needs it again; save it to a file first");
            }
            List<Input> fields = sources.fieldsOf(file, schema);
            List<Input> asked = schema.sources();
            List<String> lacking = IntStream.range(0, fields.size())
                    .filter(field ->
                            fields.get(field).required() != asked.get(field).required())
                    .mapToObj(field -> fields.get(field).name())
                    .distinct()
                    .toList();
            if (!lacking.isEmpty()) {
                listener.note(List.of(file.name() + " lacks " + Words.list(lacking) + ", taken as missing there"));
            }
            var rows = JoinedTimeRows.of(Formats.open(file, fields, options.dialect), schema);
            return new RowEvents(rows, index, schema, options, listener, caches);
        }

        private void deliverAll(BatchSource events) {
            EventBatch batch = new EventBatch(schema);
            while (events.fill(batch)) {
                deliver(batch);
            }
        }

        private void deliver(EventBatch batch) {
            batch.setProvenance(counter);
            consumer.accept(batch);
            if (!regular || batches++ % BATCHES_PER_FLUSH == 0) {
                afterBatch.run();
            }
        }
    }
}
