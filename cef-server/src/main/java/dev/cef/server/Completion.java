package dev.cef.server;

import dev.cef.server.command.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the script for shell completion into a folder. The build runs it, for the archive. */
public final class Completion {
    private Completion() {}

    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createDirectories(Path.of(arguments[0]));
        Files.writeString(folder.resolve("cef.bash"), Cli.completion());
    }
}
