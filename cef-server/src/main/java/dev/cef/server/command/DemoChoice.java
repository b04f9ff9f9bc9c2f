package dev.cef.server.command;

import dev.cef.cli.command.DemoCommand;
import dev.cef.cli.console.Console;
import dev.cef.cli.guide.GuideFiles;
import dev.cef.cli.program.Subcommand;
import dev.cef.domain.fault.InputException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--guide",
            paramLabel = "NAME",
            description = "Instead, writes the raw files of a guide in the manual: machines, tickets or break-ins.")
    private @Nullable String guide;

    @Override
    public void run(Console console) {
        if (live ? guide != null : port != 0) {
            throw new InputException(
                    live
                            ? "--guide: it only writes files; leave out --live"
                            : "--http-port: only the live demo has a page; add --live");
        } else if (guide != null) {
            Path folder = onFiles.folder();
            console.note("wrote " + String.join(", ", GuideFiles.write(guide, folder)) + " to "
                    + folder.toAbsolutePath().normalize());
        } else if (live) {
            new LiveDemo(console, onFiles.folder()).run(port);
        } else {
            onFiles.run(console);
        }
    }
}
