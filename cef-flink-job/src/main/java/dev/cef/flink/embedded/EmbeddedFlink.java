package dev.cef.flink.embedded;

import dev.cef.cli.console.Console;
import dev.cef.cli.program.Program;
import dev.cef.cli.program.Subcommand;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Command;

/** {@code cef flink}. */
@Command(
        name = "cef flink",
        description = "Forecasts or trains on a Flink cluster within this process, with nothing installed.",
        footer = {"", "docs/flink.md shows how to submit the job from Kafka to Kafka to a real cluster."},
        mixinStandardHelpOptions = true,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class EmbeddedFlink {
    private EmbeddedFlink() {}

    public static void main(String[] arguments) {
        System.getProperties()
                .putIfAbsent(
                        "org.slf4j.simpleLogger.defaultLogLevel", System.getenv("CEF_DEBUG") == null ? "off" : "warn");
        Program.start(console -> run(console, arguments));
    }

    /** Gives the exit status. */
    public static int run(Console console, String... arguments) {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("forecast", () -> new FlinkForecastCommand());
        commands.put("train", () -> new FlinkTrainCommand());
        return Program.run(console, new EmbeddedFlink(), commands, arguments);
    }
}
