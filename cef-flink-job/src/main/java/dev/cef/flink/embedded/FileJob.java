package dev.cef.flink.embedded;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.flink.Event;
import dev.cef.cli.console.ServerFailure;
import dev.cef.domain.engine.EventKeys;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.Provenance;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.util.ExceptionUtils;

/**
 * One job on event files. They are read on the caller's thread as by any command, and only as fast as the job takes
 * them. The job starts with the first batch, so a fault in the files is told without waiting for a cluster.
 */
final class FileJob implements AutoCloseable {
    private static final int BATCHES_AHEAD = 16;
    private static final long POLL_MILLIS = 100;

    private final Cluster cluster;
    private final BlockingQueue<List<Event>> queue = new ArrayBlockingQueue<>(BATCHES_AHEAD);
    private final List<LocalReference<?>> references = new ArrayList<>();
    private final Queue<Long> late = new ConcurrentLinkedQueue<>();
    private Provenance provenance = Provenance.NUMBERED;
    private boolean started;

    FileJob(int parallelism) {
        cluster = new Cluster(parallelism);
    }

    StreamExecutionEnvironment flink() {
        return cluster.flink();
    }

    /** The files' events, with their watermarks. Call it once. */
    DataStream<Event> events() {
        return flink().addSource(new QueueSource(reference(queue)), "Events", Event.TYPE);
    }

    /** The consumer is called on every worker's thread. */
    <T> void drain(DataStream<T> stream, Consumer<T> consumer) {
        stream.sinkTo(new ConsumerSink<>(reference(consumer)));
    }

    /** Counts the event among the rejected rows. Any thread may call this. */
    void late(Event event) {
        late.add(event.origin());
    }

    /** {@code execution} runs the job to its end, on a thread of its own. */
    <T> T run(EventFiles files, CompiledPattern pattern, Schema schema, Callable<T> execution) {
        FutureTask<T> job = new FutureTask<>(execution);
        Event.Maker maker = new Event.Maker(schema);
        EventKeys keys = new EventKeys(pattern, schema);
        // Whether the input's end ends the episodes, the job was told when it was built.
        EventConsumer feeder = batch -> {
            provenance = batch.provenance();
            keys.fill(batch);
            if (batch.size() > 0) {
                put(
                        IntStream.range(0, batch.size())
                                .mapToObj(row -> maker.of(batch, row))
                                .toList(),
                        job);
            }
        };
        files.read(schema, feeder, this::reportLate, () -> {
            put(List.of(), job);
            await(job);
            reportLate();
        });
        return await(job);
    }

    @Override
    public void close() {
        cluster.close();
        references.forEach(LocalReference::close);
    }

    private <T> LocalReference<T> reference(T object) {
        LocalReference<T> reference = new LocalReference<>(object);
        references.add(reference);
        return reference;
    }

    private void reportLate() {
        for (Long origin = late.poll(); origin != null; origin = late.poll()) {
            provenance.late(origin);
        }
    }

    private void put(List<Event> batch, FutureTask<?> job) {
        if (!started) {
            started = true;
            new Thread(job, "cef-job").start();
        }
        try {
            do {
                if (job.isDone()) {
                    await(job);
                    throw new IllegalStateException("the job ended before its input");
                }
            } while (!queue.offer(batch, POLL_MILLIS, TimeUnit.MILLISECONDS));
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    private static <T> T await(FutureTask<T> job) {
        try {
            return job.get();
        } catch (InterruptedException e) {
            throw interrupted(e);
        } catch (ExecutionException e) {
            throw unwrapped(e);
        }
    }

    /** Flink wraps a worker's failure many times, and the user needs just the one that CEF has words for. */
    private static RuntimeException unwrapped(ExecutionException failure) {
        ClassLoader loader = FileJob.class.getClassLoader();
        for (Class<? extends RuntimeException> known :
                List.of(InputException.class, PluginException.class, UncheckedIOException.class)) {
            var found = ExceptionUtils.findThrowableSerializedAware(failure, known, loader);
            if (found.isPresent()) {
                return found.get();
            }
        }
        ExceptionUtils.findThrowableSerializedAware(failure, OutOfMemoryError.class, loader)
                .ifPresent(full -> {
                    throw full;
                });
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return new ServerFailure("the embedded Flink cluster failed: " + root + "; CEF_DEBUG=1 shows its log", failure);
    }

    private static RuntimeException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return new ServerFailure("interrupted while the job ran", cause);
    }
}
