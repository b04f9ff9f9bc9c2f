package dev.cef.cli.option;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.adapters.file.output.OutputFile;
import dev.cef.cli.console.Console;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.language.syntax.PatternDefinition;
import dev.cef.domain.matching.pattern.CompiledPattern;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What the commands that learn from a pattern file take, but for the event files' names. */
public final class TrainingArguments {
    @Parameters(
            index = "0",
            paramLabel = "PATTERN.yaml",
            description = "The pattern file; evaluate also takes a model.")
    private Path patternFile = Path.of("");

    @Mixin
    public final ModelOptions model = new ModelOptions();

    @Mixin
    public final ForecastOptions forecast = new ForecastOptions();

    @Mixin
    public final EventOptions reading = new EventOptions();

    public Path patternFile() {
        return patternFile;
    }

    /** Refuses an output file that cannot be written, or that is one of the inputs. Null is no file. */
    public void checkOutput(@Nullable Path output, List<Path> files) {
        if (output != null) {
            OutputFile.check(
                    output,
                    Stream.concat(Stream.of(patternFile), files.stream()).toList());
        }
    }

    /** Compiles the pattern, and shows its warnings. */
    public CompiledPattern compile(Console console, FileLoader loader, UnaryOperator<PatternDefinition> overrides) {
        CompiledPattern pattern = loader.pattern(patternFile, overrides);
        pattern.warnings().forEach(console::warn);
        return pattern;
    }

    public EventFiles open(Console console, List<Path> files, @Nullable Path output) {
        return reading.open(console, files, output == null ? List.of(patternFile) : List.of(patternFile, output));
    }
}
