package dev.cef.server.remote;

import com.google.protobuf.Message;
import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.adapters.http.MessageJson;
import dev.cef.cli.console.Console;
import dev.cef.cli.program.Subcommand;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.server.send.ConnectionOptions;
import dev.cef.v1.DeployResponse;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A command that calls a server, and shows the answer as a table on a terminal and else as the JSON that HTTP gives. */
public abstract class RemoteCommand implements Subcommand {
    /** For a command about one deployment. */
    abstract static class OnDeployment extends RemoteCommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "The deployment.")
        String name = "";

        final <B> B named(B request) {
            return RemoteCalls.named(request, namespace, name);
        }
    }

    private enum Layout {
        JSONL,
        TABLE
    }

    @Mixin
    final ConnectionOptions connection = new ConnectionOptions();

    @Option(names = "--namespace", paramLabel = "NAME", description = "Default: default.")
    String namespace = "";

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "jsonl or table. Default: a table on a terminal, else jsonl.")
    private @Nullable String format;

    abstract void call(CefClient client, Console console);

    @Override
    public final void run(Console console) {
        showsTable(console);
        RemoteCalls.make(connection, client -> call(client, console));
    }

    final boolean showsTable(Console console) {
        return format == null
                ? console.outIsTerminal()
                : SettingValues.choice(Text.of(format, "--format"), "format", Layout.class) == Layout.TABLE;
    }

    /** Each message is a line of JSON, or all are the text for people. */
    final void show(Console console, List<? extends Message> messages, Supplier<String> text) {
        console.print(
                showsTable(console)
                        ? text.get()
                        : messages.stream()
                                .map(message -> MessageJson.of(message) + "\n")
                                .collect(Collectors.joining()));
    }

    final void show(Console console, DeployResponse change) {
        change.getWarningsList().forEach(console::warn);
        show(console, List.of(change), () -> Answers.change(change));
    }
}
