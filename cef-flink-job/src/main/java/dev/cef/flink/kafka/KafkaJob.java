package dev.cef.flink.kafka;

import dev.cef.adapters.file.model.ModelFiles;
import dev.cef.adapters.flink.Forecasting;
import dev.cef.adapters.flink.Outputs;
import dev.cef.cli.option.CopyOption;
import dev.cef.cli.option.EmitOptions;
import dev.cef.cli.option.SetupOptions;
import dev.cef.domain.event.Schema;
import dev.cef.domain.event.live.StreamClock;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.flink.plan.WorkerSetup;
import java.nio.file.Path;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.core.execution.CheckpointingMode;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The job for {@code flink run}. Savepoints name its operators by their uids, which must never change. */
@Command(
        name = "flink run cef-flink-job.jar",
        description = "Reads JSON events from Kafka, and writes matches and forecasts to Kafka, exactly once.",
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class KafkaJob {
    private static final long CHECKPOINT_MILLIS = 10_000;

    @Parameters(paramLabel = "MODEL", description = "A file from 'cef train', or a pattern file for matches alone.")
    private Path file = Path.of("");

    @Mixin
    private final Topics topics = new Topics();

    @Mixin
    private final EmitOptions emit = new EmitOptions();

    @Mixin
    private final CopyOption copied = new CopyOption();

    @Option(
            names = "--lateness",
            paramLabel = "DURATION",
            description = "How long a partition waits for stragglers, in the events' own time. Default: 0.")
    private String lateness = "0s";

    @Option(
            names = "--idle",
            paramLabel = "DURATION",
            description = "A partition that is silent for this long no longer holds back the others. Default: 30s.")
    private String idle = "30s";

    @Option(
            names = "--max-jump",
            paramLabel = "DURATION",
            description = "A time that is further ahead is doubted. Default: 1d.")
    private String maxJump = "1d";

    @Option(names = "--time-format", paramLabel = "FORMAT", description = "As for event files.")
    private @Nullable String timeFormat;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The zone of times that name none. Default: UTC.")
    private @Nullable String zone;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, for numbers that come as text.")
    private @Nullable String decimal;

    @Option(names = "--throttle", hidden = true)
    private @Nullable String throttle;

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Shows this help.")
    private boolean help;

    private KafkaJob() {}

    /** It throws, and never exits: it may run within a JobManager. */
    public static void main(String[] arguments) throws Exception {
        KafkaJob job = of(arguments);
        if (job.help) {
            new CommandLine(new KafkaJob()).usage(System.out);
            return;
        }
        StreamExecutionEnvironment flink = StreamExecutionEnvironment.getExecutionEnvironment();
        job.addTo(flink);

        flink.execute(job.topics.name());
    }

    static KafkaJob of(String... arguments) {
        KafkaJob job = new KafkaJob();
        try {
            new CommandLine(job)
                    .setExpandAtFiles(false)
                    .setOverwrittenOptionsAllowed(true)
                    .parseArgs(arguments);
        } catch (ParameterException e) {
            throw new InputException(e.getMessage() + "; see 'flink run cef-flink-job.jar --help'", e);
        }
        return job;
    }

    Outputs<Message> addTo(StreamExecutionEnvironment flink) {
        topics.check();
        if (throttle != null) {
            throw new InputException(
                    "--throttle: the Kafka job writes every record exactly once; give --emit changes, and throttle where they are read");
        }
        WorkerSetup workers = new WorkerSetup(setup, zone);
        JsonEvents json = new JsonEvents(decimal, timeFormat, zone, millis(maxJump, "--max-jump"), workers);
        // A wrong flag is refused here, and not on each worker after every restart.
        json.options();
        Forecasting forecasting = load(workers)
                .emit(emit.which())
                .distribution(emit.distribution())
                .why(emit.why())
                .with(copied.names())
                .events(copied.events())
                .inputWatermarks();
        Schema schema = forecasting.schema();

        if (!flink.getCheckpointConfig().isCheckpointingEnabled()) {
            flink.enableCheckpointing(CHECKPOINT_MILLIS);
        }
        flink.getCheckpointConfig().setCheckpointingConsistencyMode(CheckpointingMode.EXACTLY_ONCE);
        topics.checkTransactions(Math.max(
                flink.getCheckpointConfig().getCheckpointInterval(),
                flink.getCheckpointConfig().getMinPauseBetweenCheckpoints()));
        Resumption.arrange(flink, topics, forecasting.pattern().fingerprint(), System.err::println);
        topics.models()
                .ifPresent(source ->
                        forecasting.models(flink.fromSource(source, WatermarkStrategy.noWatermarks(), "Models")
                                .uid("cef-kafka-models")
                                .setParallelism(1)));
        DataStream<Message> messages = flink.fromSource(
                        topics.events(new TimedMessages(json, schema)),
                        schema.timed()
                                ? watermarks(
                                        json.maxJumpMillis(),
                                        forecasting.pattern().shortestSpan())
                                : WatermarkStrategy.noWatermarks(),
                        "Events")
                .uid("cef-kafka-events");
        Outputs<Message> outputs = forecasting.onMessages(messages, json);
        // JSON Lines has no header, so each forecast says for itself whether it is in time.
        outputs.results()
                .sinkTo(topics.records(copied.shape(forecasting.pattern())
                        .withForecasts(emit.distribution(), false)
                        .withDetails(emit.why(), false)))
                .name("Records")
                .uid("cef-kafka-records");
        Rejects.of(outputs).sinkTo(topics.rejects()).name("Rejects").uid("cef-kafka-rejects");
        return outputs;
    }

    private Forecasting load(WorkerSetup workers) {
        String name = Words.plain(file.toString());
        if (ModelFiles.isModelAndNoPattern(file)) {
            return Forecasting.ofModel(workers, ModelFiles.read(file), name);
        }
        CompiledPattern pattern = workers.files().pattern(file, definition -> definition);
        return Forecasting.ofPattern(workers, pattern.definition().source().text(), name, pattern.files());
    }

    private WatermarkStrategy<Message> watermarks(long jump, long spanNanos) {
        long wait = millis(lateness, "--lateness");
        long span =
                spanNanos == StreamClock.UNGUARDED ? spanNanos : Math.max(1, spanNanos / JsonEvents.NANOS_PER_MILLI);
        return EventsOnly.of(WatermarkStrategy.<Message>forGenerator(context -> new PartitionClock(wait, jump, span))
                        .withIdleness(Duration.ofMillis(Math.max(1, millis(idle, "--idle")))))
                .withTimestampAssigner((message, written) -> message.millis);
    }

    private static long millis(String duration, String flag) {
        return SettingValues.duration(Text.of(duration, flag)) / JsonEvents.NANOS_PER_MILLI;
    }
}
