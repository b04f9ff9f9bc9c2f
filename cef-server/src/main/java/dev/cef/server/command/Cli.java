package dev.cef.server.command;

import dev.cef.cli.console.Console;
import dev.cef.cli.program.Program;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import picocli.CommandLine.Command;

/** Runs one command line. */
@Command(
        name = "cef",
        description = "Says, after every event, how likely a pattern is to complete soon, and when.",
        footer = {
            "",
            "A pattern file names columns of your events, conditions on them, and their order:",
            "  key: machine",
            "  time: timestamp",
            "  define:",
            "    hot: temperature > 80",
            "    stop: status = 'stopped'",
            "  pattern: hot{3} stop",
            "  features: auto",
            "",
            "Start with 'cef demo'. 'cef COMMAND --help' lists a command's flags."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class Cli {
    private Cli() {}

    /** Gives the exit status. */
    public static int run(Console console, String... arguments) {
        return Program.run(console, new Cli(), commands(console), arguments);
    }

    /** The script for bash and zsh. */
    public static String completion(Console console) {
        return Program.completion(new Cli(), commands(console));
    }

    private static Map<String, Supplier<Runnable>> commands(Console console) {
        Map<String, Supplier<Runnable>> commands = new LinkedHashMap<>();
        commands.put("demo", () -> new DemoCommand(console));
        commands.put("detect", () -> new DetectCommand(console));
        commands.put("train", () -> new TrainCommand(console));
        commands.put("forecast", () -> new ForecastCommand(console));
        commands.put("evaluate", () -> new EvaluateCommand(console));
        commands.put("tune", () -> new TuneCommand(console));
        commands.put("explain", () -> new ExplainCommand(console));
        commands.put("serve", () -> new ServeCommand(console));
        commands.put("send", () -> new SendCommand(console));
        commands.put("generate", () -> new GenerateCommand(console));
        commands.put("plugins", () -> new PluginsCommand(console));
        commands.put("flink", FlinkCommand::new);
        return commands;
    }
}
