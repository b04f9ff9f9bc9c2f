package dev.cef.server.command;

import dev.cef.cli.command.DemoCommand;
import dev.cef.cli.console.Console;
import dev.cef.cli.program.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Generates card payments, trains, forecasts fraud, and shows how well that went.")
final class DemoChoice implements Subcommand {
    @Mixin
    private final DemoCommand onFiles = new DemoCommand();

    @Option(
            names = "--live",
            description =
                    "Instead, runs ships and cards through a server on this machine, and prints its page's address.")
    private boolean live;

    @Option(names = "--http-port", paramLabel = "N", description = "For --live. Default: a free one.")
    private int port;

    @Override
    public void run(Console console) {
        if (live) {
            new LiveDemo(console, onFiles.folder()).run(port);
        } else {
            onFiles.run(console);
        }
    }
}
