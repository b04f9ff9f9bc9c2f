package dev.cef.adapters.flink;

import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import org.apache.flink.api.common.JobStatus;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExecutionOptions;
import org.apache.flink.configuration.JobManagerOptions;
import org.apache.flink.configuration.PipelineOptions;
import org.apache.flink.configuration.RestOptions;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.configuration.TaskManagerOptions;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.core.execution.SavepointFormatType;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.apache.flink.streaming.api.functions.source.legacy.SourceFunction;

/** A job on a cluster in this JVM, without Kryo, which a test feeds and watches through static queues. */
final class Job implements AutoCloseable {
    static final Queue<String> LINES = new ConcurrentLinkedQueue<>();
    static final Queue<String> MODELS = new ConcurrentLinkedQueue<>();
    static final Queue<String> RECORDS = new ConcurrentLinkedQueue<>();
    static final Queue<String> ASIDE = new ConcurrentLinkedQueue<>();

    private static final String END = "end";

    private final JobClient client;

    private record Feed(boolean models) implements SourceFunction<String> {
        @Override
        public void run(SourceContext<String> context) throws InterruptedException {
            Queue<String> queue = models ? MODELS : LINES;
            while (!END.equals(queue.peek())) {
                synchronized (context.getCheckpointLock()) {
                    if (queue.peek() != null && !END.equals(queue.peek())) {
                        context.collect(queue.remove());
                        continue;
                    }
                }
                Thread.sleep(2);
            }
        }

        @Override
        public void cancel() {
            (models ? MODELS : LINES).add(END);
        }
    }

    /** A watermark after every event, so that no result depends on the clock. */
    private record Behind(long millis) implements WatermarkGenerator<Event> {
        @Override
        public void onEvent(Event event, long time, WatermarkOutput output) {
            output.emitWatermark(new Watermark(time - millis));
        }

        @Override
        public void onPeriodicEmit(WatermarkOutput output) {}
    }

    Job(Forecasting forecasting, int parallelism, boolean swaps, Path savepoint) throws Exception {
        this(forecasting, parallelism, swaps, savepoint, "hashmap");
    }

    Job(Forecasting forecasting, int parallelism, boolean swaps, Path savepoint, String backend) throws Exception {
        List.of(LINES, MODELS, RECORDS, ASIDE).forEach(Queue::clear);
        Configuration settings = Configuration.fromMap(Map.of("state.backend.type", backend));
        if (savepoint != null) {
            settings.set(StateRecoveryOptions.SAVEPOINT_PATH, savepoint.toUri().toString());
        }
        StreamExecutionEnvironment flink = cluster(parallelism, settings);
        if (swaps) {
            forecasting.models(
                    flink.addSource(new Feed(true), Types.STRING).map(text -> text.getBytes(StandardCharsets.UTF_8)));
        }
        Outputs<String> outputs = forecasting
                .with(List.of("kind"))
                .distribution(true)
                .onObjects(flink.addSource(new Feed(false), Types.STRING), Lines::map);
        // The shuffle puts results through their serialiser.
        outputs.results().keyBy(Result::key).filter(result -> {
            result.sendTo(Lines.writer(RECORDS::add));
            return false;
        });
        outputs.late().filter(event -> ASIDE.add("late " + event));
        outputs.unreadable().filter(message -> ASIDE.add("unreadable " + message.f0 + ": " + message.f1));
        outputs.warnings().filter(warning -> ASIDE.add("warning " + warning));
        outputs.refusedModels().filter(why -> ASIDE.add("refused " + why));
        client = flink.executeAsync();
    }

    static StreamExecutionEnvironment cluster(int parallelism, Configuration settings) {
        settings.set(PipelineOptions.GENERIC_TYPES, false)
                .set(RestOptions.BIND_ADDRESS, "127.0.0.1")
                .set(JobManagerOptions.BIND_HOST, "127.0.0.1")
                .set(TaskManagerOptions.BIND_HOST, "127.0.0.1")
                .set(ExecutionOptions.BUFFER_TIMEOUT, Duration.ofMillis(5));
        return StreamExecutionEnvironment.createLocalEnvironment(parallelism, settings);
    }

    static Forecasting of(byte[] model, long behind) {
        return Forecasting.ofModel(Formats.SETUP, model, "m").watermarks(context -> new Behind(behind));
    }

    void await(Callable<Boolean> condition) throws Exception {
        while (!condition.call()) {
            if (client.getJobExecutionResult().isDone()) {
                throw new AssertionError(
                        "the job has ended: " + client.getJobExecutionResult().get());
            }
            Thread.sleep(5);
        }
    }

    Job send(List<String> lines) throws Exception {
        LINES.addAll(lines);
        await(LINES::isEmpty);
        return this;
    }

    /** When it returns, every operator has taken all that was sent. */
    Path savepoint(Path folder) throws Exception {
        await(() -> JobStatus.RUNNING == client.getJobStatus().get());
        for (int tries = 1; ; tries++) {
            try {
                return Path.of(
                        URI.create(client.triggerSavepoint(folder.toUri().toString(), SavepointFormatType.CANONICAL)
                                .get()));
            } catch (ExecutionException refused) {
                if (tries == 200 || !refused.toString().contains("Not all required tasks are currently running")) {
                    throw refused;
                }
                Thread.sleep(50);
            }
        }
    }

    List<String> finish(List<String> lines) throws Exception {
        LINES.addAll(lines);
        LINES.add(END);
        MODELS.add(END);
        client.getJobExecutionResult().get();
        return List.copyOf(RECORDS);
    }

    @Override
    public void close() {
        if (!client.getJobExecutionResult().isDone()) {
            client.cancel();
            client.getJobExecutionResult().handle((result, failure) -> 0).join();
        }
    }
}
