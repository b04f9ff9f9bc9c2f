package dev.cef.server.command;

import dev.cef.cli.console.Console;
import dev.cef.cli.option.SetupOptions;
import dev.cef.cli.program.Subcommand;
import dev.cef.server.serve.ServeOptions;
import dev.cef.server.serve.Serving;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** Names no class of gRPC, so that listing the commands loads none. */
@Command(description = "Runs patterns and models as a server, for gRPC and HTTP, that loses nothing when it is killed.")
final class ServeCommand implements Subcommand {
    @Mixin
    private final ServeOptions options = new ServeOptions();

    @Mixin
    private final SetupOptions setup = new SetupOptions();

    @Override
    public void run(Console console) {
        Serving.run(options, setup.files(), console, addresses -> {});
    }
}
