package dev.cef.server;

import dev.cef.cli.program.Program;
import dev.cef.server.command.Cli;

/** {@code cef}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Program.start(console -> Cli.run(console, arguments));
    }
}
