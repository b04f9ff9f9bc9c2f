package dev.cef.cli.command;

import dev.cef.adapters.file.model.ModelFiles;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.application.LoadedModel;
import dev.cef.application.RunPlan;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.AdaptOptions;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.ForecastArguments;
import dev.cef.cli.program.Subcommand;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.cli.wiring.RuleFolder;
import dev.cef.domain.fault.Words;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        description = {
            "Runs a model: matches, and a forecast after every event.",
            "What the model was trained with comes before the defaults below."
        })
public final class ForecastCommand implements Subcommand {
    @Mixin
    private final ForecastArguments arguments = new ForecastArguments();

    @Mixin
    private final AdaptOptions adapt = new AdaptOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Override
    public void run(Console console) {
        Emit emit = arguments.emit.which();
        FileLoader loader = reading.files();
        boolean folder = Files.isDirectory(arguments.modelFile());
        List<Path> rules =
                folder ? RuleFolder.files(arguments.modelFile(), loader, true) : List.of(arguments.modelFile());
        List<RunPlan> plans = rules.stream()
                .map(file -> folder && !ModelFiles.isModel(file)
                        ? detecting(console, loader, file)
                        : forecasting(arguments.load(loader, file)))
                .toList();
        RecordWriter writer = arguments.writer(console, plans);
        RecordRun.run(
                console,
                reading.open(console, arguments.files(), rules),
                writer,
                plans,
                emit,
                arguments.copied.fields(),
                arguments.throttle);
    }

    private RunPlan forecasting(LoadedModel model) {
        return adapt.on() ? RunPlan.adapting(model, adapt.halfLife()) : RunPlan.forecasting(model);
    }

    private static RunPlan detecting(Console console, FileLoader loader, Path file) {
        CompiledPattern pattern = loader.pattern(file, UnaryOperator.identity());
        pattern.warnings().forEach(console::warn);
        console.warn(Words.plain(file.toString())
                + " has no model in its folder, and gives matches alone; make one with 'cef train'");
        return RunPlan.detecting(pattern);
    }
}
