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

    private static final String OF_RECORDS = """
            key: key
            time: time
            define:
              likely: probability > 0.5
            pattern: likely
            """;

    private ClassArchiveRun() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("cef-");
        String pattern =
                Files.writeString(folder.resolve("pattern.yaml"), PATTERN).toString();
        String events = folder.resolve("events.csv").toString();
        String model = folder.resolve("model").toString();
        Console console = console(OutputStream.nullOutputStream());
        int status = Cli.run(console, "generate", "cards", "--events", "500", "-o", events)
                | Cli.run(console, "detect", pattern, events, "--format", "table")
                | Cli.run(console, "train", pattern, events, "-o", model)
                | Cli.run(console, "forecast", model, events, "--sorted")
                | Cli.run(console, "evaluate", pattern, events, "--split", "0.5", "--order", "1");
        String table = folder.resolve("records.parquet").toString();
        String ofRecords =
                Files.writeString(folder.resolve("records.yaml"), OF_RECORDS).toString();
        try (OutputStream out = Files.newOutputStream(Path.of(table))) {
            status |= Cli.run(console(out), "forecast", model, events, "--format", "parquet");
        }
        status |= Cli.run(console, "detect", ofRecords, table);
        for (String file : List.of(pattern, events, model, table, ofRecords, folder.toString())) {
            Files.deleteIfExists(Path.of(file));
        }
        System.exit(status);
    }

    private static Console console(OutputStream out) {
        PrintStream nowhere = new PrintStream(OutputStream.nullOutputStream(), true, UTF_8);
        return new Console(InputStream.nullInputStream(), out, nowhere, false, false);
    }
}
