package dev.cef.server.remote;

import dev.cef.adapters.file.records.RecordFormat;
import dev.cef.adapters.file.records.RecordShape;
import dev.cef.adapters.file.records.RecordWriter;
import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.adapters.grpc.client.Watch;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.ThrottleOption;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.fault.Text;
import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.server.send.RemoteColumns;
import dev.cef.server.send.Results;
import dev.cef.v1.AcknowledgeRequest;
import dev.cef.v1.Deployment;
import dev.cef.v1.PeekResponse;
import dev.cef.v1.TopRequest;
import dev.cef.v1.TopResponse;
import dev.cef.v1.WatchRequest;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands on a deployment's keys and their alerts. */
public final class KeyCommands {
    private KeyCommands() {}

    @Command(description = "Shows one key's state and forecast on a server.")
    public static final class Peek extends RemoteCommand.OnDeployment {
        @Parameters(
                index = "1",
                arity = "0..1",
                paramLabel = "KEY",
                description = "As records show it; none for a pattern without a key.")
        private String key = "";

        @Override
        void call(CefClient client, Console console) {
            PeekResponse state = client.peek(namespace, name, key);
            show(console, List.of(state), () -> Answers.key(state));
        }
    }

    @Command(description = "Lists the keys most at risk on a server.")
    public static final class Top extends RemoteCommand.OnDeployment {
        @Option(
                names = {"-n", "--top"},
                paramLabel = "N",
                description = "How many. Default: 20.")
        private String count = "20";

        @Override
        void call(CefClient client, Console console) {
            TopResponse top = client.top(named(TopRequest.newBuilder())
                    .setTop(SettingValues.integer(Text.of(count, "--top"), "it", 1))
                    .build());
            show(console, top.getKeysList(), () -> Answers.top(top));
        }
    }

    @Command(description = "Marks a key's alert as seen to, until it ends.")
    public static final class Acknowledge extends RemoteCommand.OnDeployment {
        @Parameters(index = "1", arity = "0..1", paramLabel = "KEY", description = "As for 'cef peek'.")
        private String key = "";

        @Option(names = "--withdraw", description = "Takes that back.")
        private boolean withdraw;

        @Override
        void call(CefClient client, Console console) {
            PeekResponse state = client.acknowledge(named(AcknowledgeRequest.newBuilder())
                    .setKey(key)
                    .setWithdraw(withdraw)
                    .build());
            show(console, List.of(state), () -> Answers.key(state));
        }
    }

    @Command(description = "Follows a deployment's matches and alerts, until it is stopped.")
    public static final class Follow extends RemoteCommand.OnDeployment {
        @Option(
                names = "--emit",
                paramLabel = "WHICH",
                description =
                        "alerts (the default: every positive forecast), or changes (where an alert starts or ends).")
        private String emit = "alerts";

        @Option(
                names = "--after",
                paramLabel = "N",
                description =
                        "Starts after this position; 0 is before the oldest that is kept. Default: with the next to come.")
        private @Nullable Long after;

        @Option(names = "--count", paramLabel = "N", description = "Ends after so many records.")
        private long count = Long.MAX_VALUE;

        @Mixin
        private final ThrottleOption throttle = new ThrottleOption();

        @Override
        void call(CefClient client, Console console) {
            Deployment deployment = client.describe(namespace, name).toBuilder()
                    .setForecasts(true)
                    .build();
            RecordShape shape = RemoteColumns.shape(
                    deployment,
                    RemoteColumns.schema(deployment, List.of(), Limits.STANDARD, console::warn),
                    deployment.getOptions().getEvents(),
                    false,
                    false);
            WatchRequest.Builder request = named(WatchRequest.newBuilder())
                    .setEmit(dev.cef.v1.Emit.valueOf("EMIT_"
                            + SettingValues.choice(Text.of(emit, "--emit"), "value", dev.cef.domain.port.Emit.class)));
            RecordWriter writer = new RecordWriter(
                    showsTable(console) ? RecordFormat.TABLE : RecordFormat.JSONL, shape, console.out());
            Results results = new Results(writer, shape, throttle.nanos(), request.getEmit());
            try (Watch watch = client.watch((after == null ? request : request.setAfter(after)).build())) {
                console.note("watching " + Words.quote(name));
                BooleanSupplier wantsMore = () -> writer.matches() + writer.forecasts() < count;
                while (wantsMore.getAsBoolean()) {
                    watch.next().getResultsList().stream()
                            .takeWhile(result -> wantsMore.getAsBoolean())
                            .forEach(results::write);
                }
            }
        }
    }
}
