package dev.cef.server.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.domain.language.AutoFeatures;
import dev.cef.domain.model.Forecaster;
import dev.cef.domain.model.Model;
import dev.cef.domain.pattern.CompiledPattern;
import dev.cef.domain.training.Corpus;
import dev.cef.domain.training.Timeline;
import dev.cef.domain.training.Trainer;
import dev.cef.server.console.Console;
import dev.cef.server.console.Counts;
import dev.cef.server.option.EventOptions;
import dev.cef.server.option.ForecastOptions;
import dev.cef.server.option.ModelOptions;
import dev.cef.server.option.SetupOptions;
import dev.cef.server.wiring.Workbench;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Learns from history, and writes a model that holds its pattern too.")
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
            description = "The model file to write. If training fails, one that is there stays.")
    private Path output = Path.of("");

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
        OutputFile.check(
                output, Stream.concat(Stream.of(patternFile), files.stream()).toList());
        Workbench workbench = setup.workbench();
        CompiledPattern pattern = workbench.pattern(patternFile, definition -> model.apply(forecast.apply(definition)));
        pattern.warnings().forEach(console::warn);
        EventFiles events = reading.open(console, files, List.of(patternFile, output), workbench.limits());
        Corpus corpus;
        try {
            corpus = Corpus.record(pattern, List.of(events), workbench.limits());
        } finally {
            if (events.summary().rows() > 0) {
                events.summary().lines().forEach(console::note);
            }
        }
        Model trained = new Trainer(corpus, workbench.limits()).train();
        // A model that could not run is not written.
        Forecaster forecaster = Forecaster.of(trained, corpus.pattern(), patternFile.toString(), workbench.limits());
        OutputFile.write(output, workbench.models().encode(trained));
        Timeline seen = corpus.timeline();
        console.note("trained on " + Counts.of(seen.events(), "event") + " in "
                + Counts.of(seen.history().episodes(), "episode") + ", with " + Counts.of(seen.matches(), "match"));
        if (pattern.seeksFeatures()) {
            console.note(
                    "found " + Counts.of(AutoFeatures.found(trained.pattern()).size(), "feature")
                            + ", which 'cef explain " + output + "' shows");
        }
        if (seen.matches() == 0) {
            console.warn(
                    "the pattern never matched, so the forecasts rest on no example; 'cef detect' shows the matches in a file");
        }
        console.note("wrote " + output + ": " + Counts.of(trained.vocabulary().size(), "symbol") + "; "
                + forecaster.describe());
    }
}
