package dev.cef.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cef.cli.console.Console;
import dev.cef.server.command.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs of {@code cef evaluate} on one pattern and one file, within this process. */
record Runs(Path pattern, Path events, String commonFlags) {
    /** Gives the command's records. Its notes are shown only if it fails. */
    static List<JsonNode> cef(List<String> arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(), out, new PrintStream(err, true, StandardCharsets.UTF_8), false, false);
        if (Cli.run(console, arguments.toArray(String[]::new)) != 0) {
            throw new IllegalStateException(
                    "cef " + String.join(" ", arguments) + " failed: " + err.toString(StandardCharsets.UTF_8));
        }
        try (var records = new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out.toByteArray())) {
            return records.readAll();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The flags are split at spaces. */
    List<JsonNode> evaluate(String flags) {
        List<String> arguments = new ArrayList<>(List.of("evaluate", pattern.toString(), events.toString()));
        arguments.addAll(List.of((commonFlags + " " + flags).split(" ", -1)));
        return cef(arguments);
    }
}
