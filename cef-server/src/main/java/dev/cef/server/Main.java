package dev.cef.server;

import dev.cef.server.command.Cli;
import dev.cef.server.console.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;

/** {@code cef}. */
public final class Main {
    /** Parsers and compilers recurse as deep as a pattern nests, and users may raise that limit. */
    private static final long STACK_BYTES = 256L << 20;

    private Main() {}

    public static void main(String[] arguments) {
        // Not System.out, which hides failed writes. The launcher knows which stream is a terminal; Java 17 does not.
        Console console = new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
                Boolean.getBoolean("cef.terminal.out"),
                Boolean.getBoolean("cef.terminal.err"));
        // What a plugin prints must not end up among the records.
        System.setOut(console.err());
        new Thread(null, () -> System.exit(Cli.run(console, arguments)), "cef", STACK_BYTES).start();
    }
}
