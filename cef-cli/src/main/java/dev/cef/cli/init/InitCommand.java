package dev.cef.cli.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.adapters.file.output.OutputFile;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.program.Subcommand;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Source;
import dev.cef.domain.fault.Words;
import dev.cef.domain.port.Attachments;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Shows the fields of event files, and writes a first pattern file for them.")
public final class InitCommand implements Subcommand {
    @Parameters(arity = "1..*", paramLabel = "EVENTS", description = "Event files, whose first rows are read.")
    private List<Path> files = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "PATTERN.yaml",
            description = "A file that does not exist yet. Default: standard output.")
    private @Nullable Path output;

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Override
    public void run(Console console) {
        for (Path file : files) {
            if (file.toString().equals("-")
                    || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file))) {
                throw new InputException(
                        Words.plain(file.toString())
                                + ": 'cef init' reads its sample several times, which a pipe cannot give; save the first lines to a file");
            }
        }
        if (output != null) {
            OutputFile.check(output, files);
            if (Files.isRegularFile(output) && output.toFile().length() > 0) {
                throw new InputException(Words.plain(output.toString())
                        + ": this file exists, and may hold your work; name another, or delete it");
            }
        }
        String shown = Words.plain(files.stream().map(Path::toString).collect(Collectors.joining(" ")));
        EventSample sample = EventSample.read(reading.open(console, files, List.of()), shown);
        String stem = String.valueOf((output == null ? files.get(0) : output).getFileName())
                .replaceFirst("\\..*", "")
                .replaceAll("[^\\p{L}\\p{N}]+", "-");
        String text = PatternDraft.write(stem.matches("[\\p{L}\\p{N}].*") ? stem : "events", sample);
        reading.files().loader().compile(new Source("the drafted pattern", text), Attachments.of(Map.of()));
        if (output == null) {
            console.print(text);
        } else {
            OutputFile.write(output, text.getBytes(UTF_8));
            console.print(sample.table());
            console.note("wrote " + Words.plain(output.toString()) + "; try it with: cef detect "
                    + Words.plain(output.toString()) + " " + shown + ", and the same flags");
        }
    }
}
