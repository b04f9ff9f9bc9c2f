package dev.cef.flink.embedded;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.adapters.flink.Event;
import dev.cef.adapters.flink.Forecasting;
import dev.cef.adapters.flink.Outputs;
import dev.cef.adapters.flink.Result;
import dev.cef.application.LoadedModel;
import dev.cef.application.RunPlan;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastArguments;
import dev.cef.cli.program.Subcommand;
import dev.cef.cli.program.Summaries;
import dev.cef.domain.fault.LimitException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.ResultSink;
import dev.cef.flink.plan.WorkerSetup;
import java.nio.file.Files;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "Writes the records of 'cef forecast', in any order across keys.")
final class FlinkForecastCommand implements Subcommand {
    @Mixin
    private final ClusterOptions cluster = new ClusterOptions();

    @Mixin
    private final ForecastArguments arguments = new ForecastArguments();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Override
    public void run(Console console) {
        int parallelism = cluster.parallelism();
        WorkerSetup workers = new WorkerSetup(reading.setup(), reading.zone());
        LoadedModel model = arguments.load(workers.files(), arguments.modelFile());
        Forecasting forecasting = Forecasting.ofModel(
                        workers,
                        model.toBytes(),
                        Words.plain(arguments.modelFile().toString()))
                .emit(arguments.emit.which())
                .distribution(arguments.emit.distribution())
                .why(arguments.emit.why())
                .with(arguments.copied.names())
                .events(arguments.copied.events())
                .endEpisodes(reading.endsEpisodes())
                .inputWatermarks();
        RunPlan plan = RunPlan.forecasting(model);
        RecordWriter writer = arguments.writer(console, List.of(plan));
        EventFiles events = reading.open(console, arguments.files(), List.of(arguments.modelFile()));
        try (FileJob job = new FileJob(parallelism)) {
            Outputs<Event> outputs = forecasting.onEvents(job.events());
            job.drain(outputs.results(), into(writer, arguments.throttle.before(writer, arguments.emit.which(), plan)));
            job.drain(outputs.late(), job::late);
            job.drain(
                    outputs.warnings(),
                    EventFiles.isLive(arguments.files())
                            ? console::warn
                            : overLimit -> {
                                throw new LimitException(overLimit);
                            });
            job.run(
                    events,
                    plan.pattern(),
                    plan.schema(arguments.copied.fields()),
                    () -> job.flink().execute("cef forecast"));
        } finally {
            synchronized (writer) {
                writer.finish();
            }
        }
        Summaries.records(console, events, writer, true);
    }

    /** Input that may pause must not leave records in the buffer. */
    private Consumer<Result> into(RecordWriter writer, ResultSink sink) {
        boolean live = !arguments.files().stream().allMatch(Files::isRegularFile);
        return result -> {
            synchronized (writer) {
                result.sendTo(sink);
                if (live) {
                    writer.flush();
                }
            }
        };
    }
}
