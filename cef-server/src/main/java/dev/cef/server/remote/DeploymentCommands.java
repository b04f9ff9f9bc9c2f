package dev.cef.server.remote;

import dev.cef.adapters.file.cell.TextCells;
import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.SetupOptions;
import dev.cef.domain.fault.Words;
import dev.cef.server.serve.DeployFlags;
import dev.cef.server.serve.FileDeployment;
import dev.cef.v1.Deployment;
import dev.cef.v1.DropCandidateRequest;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that list, start and end deployments. */
public final class DeploymentCommands {
    private DeploymentCommands() {}

    @Command(description = "Lists a server's deployments.")
    public static final class ListAll extends RemoteCommand {
        @Override
        void call(CefClient client, Console console) {
            List<Deployment> all = client.list(namespace);
            all.forEach(one -> one.getWarningsList().forEach(warning -> console.warn(one.getName() + ": " + warning)));
            show(console, all, () -> Answers.deployments(all));
        }
    }

    @Command(description = "Deploys a pattern or a model on a server, or makes a model the candidate.")
    public static final class Deploy extends RemoteCommand {
        @Parameters(arity = "1..*", paramLabel = "PATTERN_OR_MODEL", description = "A file, or a folder of them.")
        private List<Path> files = new ArrayList<>();

        @Option(
                names = "--candidate",
                description = "The model runs beside the deployed one and is scored, but tells no one.")
        private boolean candidate;

        @Mixin
        private final DeployFlags flags = new DeployFlags();

        @Mixin
        private final SetupOptions setup = new SetupOptions();

        @Override
        void call(CefClient client, Console console) {
            for (FileDeployment file : FileDeployment.read(files, namespace, flags, setup.files())) {
                show(
                        console,
                        client.deploy(file.request().toBuilder()
                                .setCandidate(candidate)
                                .build()));
            }
        }
    }

    @Command(description = "Removes a deployment with all of its state, or just its candidate.")
    public static final class Remove extends RemoteCommand.OnDeployment {
        @Option(names = "--candidate", description = "Drops the candidate, and leaves the deployment.")
        private boolean candidate;

        @Override
        void call(CefClient client, Console console) {
            if (candidate) {
                client.dropCandidate(named(DropCandidateRequest.newBuilder()).build());
            } else {
                client.remove(namespace, name);
            }
            console.note((candidate ? "dropped the candidate of " : "removed ") + Words.quote(name));
        }
    }

    @Command(description = "Sets a deployment's time, back too, as after a wrong clock.")
    public static final class SetTime extends RemoteCommand.OnDeployment {
        @Parameters(
                index = "1",
                paramLabel = "TIME",
                description = "As in an event file, such as 2024-05-13T14:30:00Z.")
        private String time = "";

        @Override
        void call(CefClient client, Console console) {
            Deployment now = client.setTime(
                    namespace, name, new TextCells().reader("", "").time(time));
            show(console, List.of(now), () -> Answers.deployments(List.of(now)));
        }
    }
}
