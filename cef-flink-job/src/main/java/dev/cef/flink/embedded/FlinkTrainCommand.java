package dev.cef.flink.embedded;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.adapters.flink.Training;
import dev.cef.application.LoadedModel;
import dev.cef.application.ModelTraining;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastOptions;
import dev.cef.cli.option.ModelOptions;
import dev.cef.cli.option.TrainingArguments;
import dev.cef.cli.program.Subcommand;
import dev.cef.cli.program.Summaries;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Words;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.flink.plan.WorkerSetup;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Writes the model file of 'cef train': workers count, and the counts merge.")
final class FlinkTrainCommand implements Subcommand {
    @Parameters(index = "1..*", arity = "1..*", paramLabel = "EVENTS", description = EventOptions.FILES_OR_INPUT)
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
    private final TrainingArguments arguments = new TrainingArguments();

    @Override
    public void run(Console console) {
        int parallelism = cluster.parallelism();
        arguments.checkOutput(output, files);
        WorkerSetup workers = new WorkerSetup(arguments.reading.setup(), arguments.reading.zone());
        Training.Adjustment flags = flags(arguments.model, arguments.forecast);
        CompiledPattern pattern = arguments.compile(console, workers.files(), flags);
        EventFiles events = arguments.open(console, files, output);
        Source source = pattern.definition().source();
        Training training = Training.ofPattern(workers, source.text(), source.name(), pattern.files())
                .adjust(flags)
                .fields(ModelTraining.searchedFields(pattern, events))
                .endEpisodes(arguments.reading.endsEpisodes());
        if (parallelism > 1 && !training.isParallel()) {
            console.warn(
                    "one worker trains alone, since 'order: auto', 'features: auto' and 'hmm' need the history in its order; fix them, as with --order 4, to share the work");
        }

        byte[] trained = train(console, training, events, parallelism);
        // A model that could not run is not written.
        LoadedModel model = workers.files().loader().load(trained, Words.plain(output.toString()));
        OutputFile.write(output, trained);
        if (!model.hasExamples()) {
            console.warn("no event was followed by a match, so the forecasts rest on no example;"
                    + " 'cef detect' shows the matches in a file");
        }
        console.note("wrote " + output + ": " + model.describe());
    }

    private static byte[] train(Console console, Training training, EventFiles events, int parallelism) {
        Queue<byte[]> trained = new ConcurrentLinkedQueue<>();
        try (FileJob job = new FileJob(parallelism)) {
            job.drain(training.onEvents(job.events()).model(), trained::add);
            job.run(
                    events,
                    training.pattern(),
                    training.schema(),
                    () -> job.flink().execute("cef train"));
        } finally {
            Summaries.rowsIfAny(console, events);
        }
        return trained.remove();
    }

    /** Static, so that the flags alone travel to the workers. */
    private static Training.Adjustment flags(ModelOptions model, ForecastOptions forecast) {
        return definition -> model.apply(forecast.apply(definition));
    }
}
