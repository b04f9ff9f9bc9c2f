package dev.cef.cli.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.application.LoadedModel;
import dev.cef.application.ModelTraining;
import dev.cef.application.TrainingResult;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastOptions;
import dev.cef.cli.option.ModelOptions;
import dev.cef.cli.program.Subcommand;
import dev.cef.cli.program.Summaries;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Learns from history, and writes a model that holds its pattern too.")
public final class TrainCommand implements Subcommand {
    @Parameters(
            arity = "1..*",
            paramLabel = "PATTERN.yaml EVENTS...",
            hideParamSyntax = true,
            description =
                    "The pattern file, which --update does not need; then event files, which are merged by time; - is standard input.")
    private List<Path> inputs = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "MODEL",
            description =
                    "The model file to write; with --update, that model by default. If training fails, one that is there stays.")
    private @Nullable Path output;

    @Option(
            names = "--update",
            paramLabel = "MODEL",
            description = "Adds the events to this model. Its bins and settings stay.")
    private @Nullable Path update;

    @Mixin
    private final ModelOptions model = new ModelOptions();

    @Mixin
    private final ForecastOptions forecast = new ForecastOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Override
    public void run(Console console) {
        Path target = output == null ? update : output;
        if (target == null) {
            throw new InputException("train: name the model file to write, with -o MODEL (--output)");
        }
        boolean hasPattern = update == null
                || inputs.get(0).toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.ya?ml");
        List<Path> files = inputs.subList(hasPattern ? 1 : 0, inputs.size());
        if (files.isEmpty()) {
            throw new InputException(
                    "train: there are no EVENTS; name event files after the pattern file, or - for standard input");
        }
        OutputFile.check(target, inputs);
        FileLoader loader = reading.files();
        UnaryOperator<PatternDefinition> flags = definition -> model.apply(forecast.apply(definition));
        Path source = update == null ? inputs.get(0) : update;
        LoadedModel old = update == null ? null : loader.model(update, flags);
        CompiledPattern pattern = old == null ? loader.pattern(source, flags) : old.pattern();
        if (old != null) {
            CompiledPattern given = hasPattern ? loader.pattern(inputs.get(0), flags) : pattern;
            ModelTraining.checkUpdate(old, given, Words.plain(inputs.get(0).toString()));
        }
        pattern.warnings().forEach(console::warn);

        EventFiles events = reading.open(console, files, List.of(hasPattern ? inputs.get(0) : source, source, target));
        TrainingResult result;
        try {
            result = old == null
                    ? ModelTraining.train(
                            loader.loader(),
                            pattern,
                            events,
                            done -> console.progress(() -> "training: " + Summaries.percent(done)))
                    : ModelTraining.update(loader.loader(), old, events);
        } finally {
            console.endProgress();
            Summaries.rowsIfAny(console, events);
        }
        LoadedModel trained = result.load(source.toString());
        OutputFile.write(target, trained.toBytes());
        console.note((update == null ? "trained on " : "added ") + Words.count(result.events(), "event") + " in "
                + Words.count(result.episodes(), "episode") + ", with " + Words.count(result.matches(), "match"));
        if (!result.choice().isEmpty()) {
            console.note(result.choice());
        }
        if (pattern.seeksFeatures()) {
            console.note("found " + Words.count(result.foundFeatures(), "feature") + ", which 'cef explain " + target
                    + "' shows");
        }
        result.warnings("", "; 'cef detect' shows the matches in a file").forEach(console::warn);
        console.note("wrote " + target + ": " + trained.describe());
    }
}
