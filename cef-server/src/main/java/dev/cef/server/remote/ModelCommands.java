package dev.cef.server.remote;

import dev.cef.adapters.file.output.OutputFile;
import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.cli.console.Console;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.ForecastScore;
import dev.cef.v1.GetRevisionRequest;
import dev.cef.v1.PromoteRequest;
import dev.cef.v1.Revision;
import dev.cef.v1.RevisionsRequest;
import dev.cef.v1.RollbackRequest;
import dev.cef.v1.ScoreRequest;
import dev.cef.v1.SetThresholdRequest;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that judge and change a deployment's model. */
public final class ModelCommands {
    private ModelCommands() {}

    @Command(description = "Shows how a deployment's forecasts turned out, and its candidate's.")
    public static final class ShowScore extends RemoteCommand.OnDeployment {
        @Override
        void call(CefClient client, Console console) {
            ForecastScore score = client.score(named(ScoreRequest.newBuilder()).build());
            show(console, List.of(score), () -> Answers.score(score));
            if (!score.getWarning().isEmpty()) {
                console.warn(score.getWarning());
            }
        }
    }

    @Command(description = "Lists a deployment's last ten revisions, or gets one's model back.")
    public static final class Revisions extends RemoteCommand.OnDeployment {
        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "N",
                description = "The revision to get. Default: the one that runs.")
        private long revision;

        @Option(
                names = {"-o", "--output"},
                paramLabel = "FILE",
                description = "Gets its model, or its pattern if it had no model.")
        private @Nullable Path output;

        @Override
        void call(CefClient client, Console console) {
            if (output != null) {
                OutputFile.check(output, connection.files());
                DeployRequest deployed = client.getRevision(named(GetRevisionRequest.newBuilder())
                        .setRevision(revision)
                        .build());
                OutputFile.write(
                        output,
                        (deployed.hasModel()
                                        ? deployed.getModel()
                                        : deployed.getPattern().getTextBytes())
                                .toByteArray());
                console.note("wrote " + output);
            } else if (revision != 0) {
                throw new InputException("cef revisions: name a file for revision " + revision + " with -o");
            } else {
                List<Revision> all = client.revisions(
                                named(RevisionsRequest.newBuilder()).build())
                        .getRevisionsList();
                show(console, all, () -> Answers.revisions(all));
            }
        }
    }

    @Command(description = "Deploys an earlier revision again.")
    public static final class Rollback extends RemoteCommand.OnDeployment {
        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "N",
                description = "The revision. Default: the one before.")
        private long revision;

        @Option(names = "--drop-episodes", description = "Lets one that matches differently drop the open episodes.")
        private boolean dropEpisodes;

        @Override
        void call(CefClient client, Console console) {
            show(
                    console,
                    client.rollback(named(RollbackRequest.newBuilder())
                            .setRevision(revision)
                            .setDropEpisodes(dropEpisodes)
                            .build()));
        }
    }

    @Command(description = "Deploys a deployment's candidate.")
    public static final class Promote extends RemoteCommand.OnDeployment {
        @Override
        void call(CefClient client, Console console) {
            show(console, client.promote(named(PromoteRequest.newBuilder()).build()));
        }
    }

    @Command(description = "Changes a deployed model's threshold.")
    public static final class Threshold extends RemoteCommand.OnDeployment {
        @Parameters(index = "1", paramLabel = "P", description = "From 0 to 1.")
        private String threshold = "";

        @Override
        void call(CefClient client, Console console) {
            double value = SettingValues.number(
                    Text.of(threshold, "cef threshold"),
                    "the threshold",
                    given -> given >= 0 && given <= 1,
                    "from 0 to 1");
            show(
                    console,
                    client.setThreshold(named(SetThresholdRequest.newBuilder())
                            .setThreshold(value)
                            .build()));
        }
    }
}
