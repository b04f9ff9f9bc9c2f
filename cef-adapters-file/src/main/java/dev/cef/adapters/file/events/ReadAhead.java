package dev.cef.adapters.file.events;

import dev.cef.adapters.file.order.BatchSource;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Schema;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads events on a thread of its own, a little ahead of their use. All that the reading does (a batch, a call of the
 * listener, a failure) is a step that the caller's thread takes later, in the same order. So the listener needs no lock,
 * and nothing shows of rows that a single thread would not have reached.
 *
 * <p>Steps cross in bundles, since waking a thread costs as much as reading a good part of a batch. The source must
 * therefore be one that never pauses.
 */
final class ReadAhead implements BatchSource {
    private static final int BUNDLES = 3;
    private static final long BUNDLE_BYTES = 1 << 20;
    private static final int EVENT_BYTES = 64;
    private static final int STEP_BYTES = 256;

    private interface Step {
        /** Whether it filled the batch. */
        boolean take(EventBatch batch);
    }

    private final Schema schema;
    private final int[] columns;
    private final BlockingQueue<List<Step>> bundles = new ArrayBlockingQueue<>(BUNDLES);
    private final Queue<EventBatch> spare = new ConcurrentLinkedQueue<>();
    private final Thread thread;
    private Iterator<Step> steps = Collections.emptyIterator();
    private boolean ended;

    /** The source is opened, read and closed on the new thread, with a listener that stands in for the one given. */
    ReadAhead(Schema schema, RowListener listener, Function<RowListener, BatchSource> source) {
        this.schema = schema;
        columns = IntStream.range(0, schema.inputs().size()).toArray();
        Reader reader = new Reader(listener);
        thread = new Thread(() -> reader.run(source), "cef-read");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public boolean fill(EventBatch batch) {
        while (!ended) {
            if (!steps.hasNext()) {
                steps = nextBundle().iterator();
            } else if (steps.next().take(batch)) {
                return true;
            }
        }
        return false;
    }

    /** Stops the reading, and waits until it has closed its files. */
    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private List<Step> nextBundle() {
        try {
            return bundles.take();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UncheckedIOException(new InterruptedIOException("the reading was interrupted"));
        }
    }

    /** The reading thread's side. */
    private final class Reader implements RowListener {
        private final RowListener listener;
        private List<Step> bundle = new ArrayList<>();
        private long bytes;
        /** Is set without allocating, so that it can addCall of a full heap too. */
        private @Nullable Throwable failure;

        Reader(RowListener listener) {
            this.listener = listener;
        }

        void run(Function<RowListener, BatchSource> source) {
            List<Step> last = List.of(unused -> end());
            try (BatchSource events = source.apply(this)) {
                for (EventBatch batch = emptyBatch(); events.fill(batch); batch = emptyBatch()) {
                    addBatch(batch);
                }
            } catch (RuntimeException | Error e) {
                failure = e;
            }
            try {
                bundles.put(bundle);
                bundles.put(last);
            } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
            }
        }

        @Override
        public void report(RowFault fault, long origin, String column, String cell, @Nullable String row) {
            addCall(() -> listener.report(fault, origin, column, cell, row), row == null ? 0 : 4L * row.length());
        }

        @Override
        public void countRows(long count) {
            addCall(() -> listener.countRows(count), 0);
        }

        @Override
        public void note(List<String> lines) {
            addCall(() -> listener.note(lines), 0);
        }

        private boolean end() {
            ended = true;
            if (failure instanceof RuntimeException e) {
                throw e;
            } else if (failure instanceof Error e) {
                throw e;
            }
            return false;
        }

        private EventBatch emptyBatch() {
            EventBatch batch = spare.poll();
            return batch == null ? new EventBatch(schema) : batch;
        }

        private void addBatch(EventBatch read) {
            Step copy = batch -> {
                batch.setSize(0);
                batch.append(read, columns, 0, read.size());
                spare.add(read);
                return true;
            };
            add(copy, weigh(read));
        }

        private void addCall(Runnable call, long weight) {
            Step step = unused -> {
                call.run();
                return false;
            };
            add(step, weight);
        }

        private void add(Step step, long weight) {
            bundle.add(step);
            bytes += STEP_BYTES + weight;
            if (bytes >= BUNDLE_BYTES) {
                List<Step> next = new ArrayList<>();
                try {
                    bundles.put(bundle);
                } catch (InterruptedException closed) {
                    Thread.currentThread().interrupt();
                    throw new CancellationException();
                }
                bundle = next;
                bytes = 0;
            }
        }

        private long weigh(EventBatch batch) {
            long weight = (long) (EVENT_BYTES + Double.BYTES * columns.length) * batch.size();
            for (int column : columns) {
                @Nullable String[] texts = batch.texts(column);
                for (int row = 0; row < Math.min(batch.size(), texts.length); row++) {
                    String text = texts[row];
                    weight += text == null ? 0 : 2L * text.length();
                }
            }
            return weight;
        }
    }
}
