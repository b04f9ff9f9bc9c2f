package dev.cef.cli.command;

import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.application.RunPlan;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.CopyOption;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.FormatOption;
import dev.cef.cli.option.ThrottleOption;
import dev.cef.cli.program.Subcommand;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.cli.wiring.RuleFolder;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Finds a pattern's matches.")
public final class DetectCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "PATTERN.yaml", description = "The pattern file, or a folder of them.")
    private Path patternFile = Path.of("");

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "EVENTS", description = EventOptions.FILES_OR_INPUT)
    private List<Path> files = new ArrayList<>();

    @Mixin
    private final FormatOption layout = new FormatOption();

    @Mixin
    private final CopyOption copied = new CopyOption();

    @Mixin
    private final ThrottleOption throttle = new ThrottleOption();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Override
    public void run(Console console) {
        FileLoader loader = reading.files();
        boolean folder = Files.isDirectory(patternFile);
        List<Path> rules = folder ? RuleFolder.files(patternFile, loader, false) : List.of(patternFile);
        List<CompiledPattern> patterns = rules.stream()
                .map(file -> folder
                        ? loader.plan(file, UnaryOperator.identity()).pattern()
                        : loader.pattern(file, UnaryOperator.identity()))
                .toList();
        patterns.forEach(pattern -> pattern.warnings().forEach(console::warn));
        RecordWriter writer = new RecordWriter(
                layout.format(console), patterns.stream().map(copied::shape).toList(), console.out());
        RecordRun.run(
                console,
                reading.open(console, files, rules),
                writer,
                patterns.stream().map(RunPlan::detecting).toList(),
                Emit.ALL,
                copied.fields(),
                throttle);
    }
}
