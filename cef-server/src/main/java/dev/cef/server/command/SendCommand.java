package dev.cef.server.command;

import dev.cef.adapters.file.events.EventFiles;
import dev.cef.cli.console.Console;
import dev.cef.cli.option.CopyOption;
import dev.cef.cli.option.EmitOptions;
import dev.cef.cli.option.EventOptions;
import dev.cef.cli.option.FormatOption;
import dev.cef.cli.option.ThrottleOption;
import dev.cef.cli.program.Subcommand;
import dev.cef.cli.program.Summaries;
import dev.cef.domain.fault.Text;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.server.send.ConnectionOptions;
import dev.cef.server.send.Sending;
import dev.cef.v1.Emit;
import dev.cef.v1.Open;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Feeds events to a server, and writes what 'forecast' or 'detect' would.")
final class SendCommand implements Subcommand {
    private static final double LEAST_RATE = 0.001;

    @Parameters(
            index = "0",
            paramLabel = "NAME",
            description =
                    "The deployed pattern's 'name', or else its file's: hot for hot.yaml, and for any model of it.")
    private String name = "";

    @Parameters(index = "1..*", arity = "1..*", paramLabel = "EVENTS", description = EventOptions.FILES_OR_INPUT)
    private List<Path> files = new ArrayList<>();

    @Mixin
    private final ConnectionOptions connection = new ConnectionOptions();

    @Option(names = "--namespace", paramLabel = "NAME", description = "The deployment's. Default: default.")
    private String namespace = "";

    @Option(names = "--rate", paramLabel = "N", description = "Events a second. Default: as many as the server takes.")
    private @Nullable String rate;

    @Option(
            names = "--producer",
            paramLabel = "NAME",
            description = "Names these files to the server: sent again under the same name, what it has is passed over."
                    + " Default: a random name.")
    private String producer = "";

    @Mixin
    private final EmitOptions emit = new EmitOptions();

    @Mixin
    private final FormatOption layout = new FormatOption();

    @Mixin
    private final CopyOption copied = new CopyOption();

    @Mixin
    private final ThrottleOption throttle = new ThrottleOption();

    @Mixin
    private final EventOptions reading = new EventOptions();

    @Override
    public void run(Console console) {
        Open open = Open.newBuilder()
                .setNamespace(namespace)
                .addDeployments(name)
                .setProducer(producer.isEmpty() ? UUID.randomUUID().toString() : producer)
                .setEmit(Emit.valueOf("EMIT_" + emit.which().name()))
                .setDistribution(emit.distribution())
                .setWhy(emit.why())
                .build();
        boolean live = EventFiles.isLive(files);
        Sending sending = new Sending(
                console,
                new Sending.Plan(
                        open,
                        live,
                        rate(),
                        layout.format(console),
                        copied.fields(),
                        copied.events(),
                        throttle.nanos(),
                        reading.setup().limits()));
        EventFiles events = reading.open(console, files, connection.files());
        Sending.Outcome outcome = sending.run(connection, events);
        Summaries.records(console, events, outcome.writer(), outcome.forecasts());
    }

    private double rate() {
        return rate == null
                ? Double.POSITIVE_INFINITY
                : SettingValues.number(
                        Text.of(rate, "--rate"), "the rate", value -> value >= LEAST_RATE, "from 0.001 up");
    }
}
