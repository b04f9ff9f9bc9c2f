package dev.cef.cli.command;

import dev.cef.adapters.file.output.OutputFile;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.program.Subcommand;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Makes up events as CSV, the same for the same seed.")
public final class GenerateCommand implements Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "KIND",
            description = "What to generate, such as cards; 'cef plugins' lists them.")
    private String kind = "";

    @Option(names = "--events", paramLabel = "N", description = "How many. Default: 100000.")
    private long events = 100_000;

    @Option(
            names = "--keys",
            paramLabel = "N",
            description = "How many cards, ships or the like. Default: the generator's own, 100 for cards.")
    private @Nullable Integer keys;

    @Option(names = "--seed", paramLabel = "N", description = "Default: 1.")
    private long seed = 1;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Default: standard output.")
    private @Nullable Path output;

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    @Override
    public void run(Console console) {
        if (events < 0 || (keys != null && keys < 1)) {
            throw new InputException(events < 0 ? "--events: must be 0 or more" : "--keys: must be 1 or more");
        }
        Generation generation = Generation.of(setup.files().catalog(), kind);
        int count = keys == null ? generation.offer().item().defaultKeys() : keys;
        if (output == null) {
            generation.write(seed, events, count, console.out());
        } else {
            OutputFile.check(output, List.of());
            OutputFile.write(output, out -> generation.write(seed, events, count, out));
            console.note("wrote " + Words.count(events, "event") + " to " + output);
        }
    }
}
