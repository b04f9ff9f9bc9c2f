package dev.cef.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.cli.console.Console;
import dev.cef.server.command.Cli;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Runs the everyday commands on a few generated events, and prints nothing. The launcher has Java note the classes that
 * this loads, in an archive from which later runs start faster.
 */
public final class ClassArchiveRun {
    private static final String PATTERN = """
            key: card
            time: timestamp
            gap: 1d
            define:
              rise: amountDiff > 0 and amount between 1 and 1000 or card = 'x' or prev(amount) is null
              fall: not rise
            pattern: fall+ rise{2} | rise $
            features:
              - bins(amount, 10, 100)
            """;

    private ClassArchiveRun() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("cef-");
        String pattern =
                Files.writeString(folder.resolve("pattern.yaml"), PATTERN).toString();
        String events = folder.resolve("events.csv").toString();
        String model = folder.resolve("model").toString();
        OutputStream nowhere = OutputStream.nullOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(), nowhere, new PrintStream(nowhere, true, UTF_8), false, false);
        int status = Cli.run(console, "generate", "cards", "--events", "500", "-o", events)
                | Cli.run(console, "detect", pattern, events, "--format", "table")
                | Cli.run(console, "train", pattern, events, "-o", model)
                | Cli.run(console, "forecast", model, events, "--sorted")
                | Cli.run(console, "evaluate", pattern, events, "--split", "0.5", "--order", "1");
        for (String file : List.of(pattern, events, model, folder.toString())) {
            Files.deleteIfExists(Path.of(file));
        }
        System.exit(status);
    }
}
