package dev.cef.flink.embedded;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.adapters.flink.Training;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastOptions;
import dev.cef.cli.option.ModelOptions;
import dev.cef.cli.option.SetupOptions;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Words;
import dev.cef.domain.learning.model.Forecaster;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.flink.plan.WorkerSetup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Writes the model file of 'cef train': workers count, and the counts merge.")
final class TrainCommand implements Runnable {
    private final Console console;

    @Parameters(index = "0", paramLabel = "PATTERN.yaml", description = "The pattern file.")
    private Path patternFile = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "EVENTS",
            description = "Event files, which are merged by time; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "MODEL",
            description = "Required. The model file to write. If training fails, one that is there stays.")
    private Path output = Path.of("");

    @Mixin
    private final ClusterOptions cluster = new ClusterOptions();

    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final ForecastOptions forecast = new ForecastOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    TrainCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        int parallelism = cluster.parallelism();
        OutputFile.check(
                output, Stream.concat(Stream.of(patternFile), files.stream()).toList());
        WorkerSetup workers = new WorkerSetup(setup);
        Training.Adjustment flags = flags(model, forecast);
        CompiledPattern pattern = workers.workbench().pattern(patternFile, flags);
        pattern.warnings().forEach(console::warn);
        EventFiles events = reading.open(console, files, List.of(patternFile, output), workers.limits());
        Source source = pattern.definition().source();
        Training training = Training.ofPattern(workers, source.text(), source.name(), pattern.files())
                .adjust(flags)
                .fields(pattern.seeksFeatures() ? Corpus.fields(pattern, events) : List.of())
                .endEpisodes(reading.endsEpisodes());
        if (parallelism > 1 && !training.isParallel()) {
            console.warn(
                    "one worker trains alone, since 'order: auto', 'features: auto' and 'hmm' need the history in its order; fix them, as with --order 4, to share the work");
        }

        byte[] trained = train(training, events, parallelism);
        String name = Words.plain(output.toString());
        // A model that could not run is not written.
        Forecaster forecaster =
                Forecaster.load(workers.models().decode(trained, name, workers.limits()), name, workers.compiler());
        OutputFile.write(output, trained);
        if (forecaster.model().global().states().rows().values().stream().allMatch(row -> row.waits() == 0)) {
            console.warn("no event was followed by a match, so the forecasts rest on no example;"
                    + " 'cef detect' shows the matches in a file");
        }
        console.note("wrote " + output + ": "
                + Words.count(forecaster.model().vocabulary().size(), "symbol") + "; " + forecaster.describe());
    }

    private byte[] train(Training training, EventFiles events, int parallelism) {
        Queue<byte[]> trained = new ConcurrentLinkedQueue<>();
        try (FileJob job = new FileJob(parallelism)) {
            job.drain(training.onEvents(job.events()).model(), trained::add);
            job.run(events, training.schema(), () -> job.flink().execute("cef train"));
        } finally {
            if (events.summary().rows() > 0) {
                events.summary().lines().forEach(console::note);
            }
        }
        return trained.remove();
    }

    /** Static, so that the flags alone travel to the workers. */
    private static Training.Adjustment flags(ModelOptions model, ForecastOptions forecast) {
        return definition -> model.apply(forecast.apply(definition));
    }
}
