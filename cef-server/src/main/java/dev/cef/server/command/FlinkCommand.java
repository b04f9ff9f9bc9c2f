package dev.cef.server.command;

import dev.cef.cli.console.Console;
import dev.cef.cli.program.Subcommand;
import dev.cef.domain.fault.InputException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/** Stands in the list of commands for the program that the launcher starts in place of this one. */
@Command(description = "Forecasts or trains on an embedded Flink cluster.")
final class FlinkCommand implements Subcommand {
    @Unmatched
    private List<String> arguments = new ArrayList<>();

    @Override
    public void run(Console console) {
        throw new InputException(
                "cef flink: Flink is not part of this installation; get CEF's sources and Maven, and run './cef flink "
                        + (arguments.isEmpty() ? "--help" : String.join(" ", arguments))
                        + "' in that checkout, which builds it. For a cluster's jar, see docs/flink.md");
    }
}
