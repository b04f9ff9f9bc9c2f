package dev.cef.server.command;

import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.RecordOptions;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.Schema;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Pipeline;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Finds a pattern's matches.")
final class DetectCommand implements Runnable {
    private final Console console;

    @Parameters(index = "0", paramLabel = "PATTERN.yaml", description = "The pattern file.")
    private Path patternFile = Path.of("");

    @Parameters(
            index = "1..*",
            arity = "1..*",
            paramLabel = "EVENTS",
            description = "Event files, which are merged by time; - is standard input.")
    private List<Path> files = new ArrayList<>();

    @Mixin
    private final RecordOptions records = new RecordOptions();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    DetectCommand(Console console) {
        this.console = console;
    }

    @Override
    public void run() {
        FileLoader workbench = setup.workbench();
        CompiledPattern pattern = workbench.pattern(patternFile, UnaryOperator.identity());
        pattern.warnings().forEach(console::warn);
        Schema schema = Pipeline.schema(pattern, List.of(), records.copied());
        RecordWriter writer = new RecordWriter(
                records.format(console),
                RecordShape.ofMatches(pattern.definition().name(), schema),
                console.out());
        RecordRun.run(
                console,
                reading.open(console, files, List.of(patternFile), workbench.limits()),
                writer,
                Engine.detecting(pattern, records.copied(), writer),
                false);
    }
}
