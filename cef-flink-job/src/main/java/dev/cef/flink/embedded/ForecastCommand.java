package dev.cef.flink.embedded;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.adapters.flink.Event;
import dev.cef.adapters.flink.Forecasting;
import dev.cef.adapters.flink.Outputs;
import dev.cef.adapters.flink.Result;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.EmitOptions;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastOptions;
import dev.cef.cli.option.ModelOptions;
import dev.cef.cli.option.RecordOptions;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.program.Summaries;
import dev.cef.domain.event.Schema;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.flink.plan.WorkerSetup;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Writes the records of 'cef forecast', in any order across keys.")
final class ForecastCommand implements Runnable {
    private final Console console;

    @Parameters(index = "0", paramLabel = "MODEL", description = "A file from 'cef train'.")
    private Path modelFile = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "EVENTS",
            description = "Event files, which are merged by time; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private final ClusterOptions cluster = new ClusterOptions();

    @Mixin
    private final EmitOptions emit = new EmitOptions();

    @Mixin
    private final RecordOptions records = new RecordOptions();

    @Mixin
    private final ForecastOptions forecast = new ForecastOptions();

    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    ForecastCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        int parallelism = cluster.parallelism();
        WorkerSetup workers = new WorkerSetup(setup);
        Forecaster forecaster =
                workers.workbench().forecaster(modelFile, definition -> model.apply(forecast.apply(definition)));
        CompiledPattern pattern = forecaster.pattern();
        Schema schema = Pipeline.schema(pattern, pattern.featureTerms(), records.copied());
        Forecasting forecasting = Forecasting.ofModel(
                        workers, workers.models().encode(forecaster.model()), Words.plain(modelFile.toString()))
                .emit(emit.which())
                .distribution(emit.distribution())
                .with(records.copied().stream().map(Text::value).toList())
                .endEpisodes(reading.endsEpisodes())
                .inputWatermarks();
        RecordWriter writer = new RecordWriter(
                records.format(console),
                RecordShape.ofForecasts(
                        pattern.definition().name(),
                        schema,
                        emit.distribution(),
                        pattern.definition().forecast().inTime()),
                console.out());
        EventFiles events = reading.open(console, files, List.of(modelFile), workers.limits());

        try (FileJob job = new FileJob(parallelism)) {
            Outputs<Event> outputs = forecasting.onEvents(job.events());
            job.drain(outputs.results(), into(writer));
            job.drain(outputs.late(), job::late);
            job.run(events, schema, () -> job.flink().execute("cef forecast"));
        } finally {
            synchronized (writer) {
                writer.flush();
            }
        }
        Summaries.records(console, events, writer, true);
    }

    /** Input that may pause must not leave records in the buffer. */
    private Consumer<Result> into(RecordWriter writer) {
        boolean live = !files.stream().allMatch(Files::isRegularFile);
        return result -> {
            synchronized (writer) {
                result.tell(writer);
                if (live) {
                    writer.flush();
                }
            }
        };
    }
}
