package dev.cef.cli.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.application.RunPlan;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.CopyOption;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.FormatOption;
import dev.cef.cli.program.Subcommand;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Emit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Finds a pattern's matches.")
public final class DetectCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "PATTERN.yaml", description = "The pattern file.")
    private Path patternFile = Path.of("");

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "EVENTS", description = EventOptions.FILES_OR_INPUT)
    private List<Path> files = new ArrayList<>();

    @Mixin
    private final FormatOption layout = new FormatOption();

    @Mixin
    private final CopyOption copied = new CopyOption();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Override
    public void run(Console console) {
        CompiledPattern pattern = reading.files().pattern(patternFile, UnaryOperator.identity());
        pattern.warnings().forEach(console::warn);
        RunPlan plan = RunPlan.detecting(pattern);

        RecordWriter writer = new RecordWriter(layout.format(console), copied.shape(pattern), console.out());
        EventFiles events = reading.open(console, files, List.of(patternFile));
        RecordRun.run(console, events, writer, plan.start(Emit.ALL, copied.fields(), writer), false);
    }
}
