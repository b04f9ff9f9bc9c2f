package dev.cef.server.command;

import dev.cef.cli.command.DetectCommand;
import dev.cef.cli.command.EvaluateCommand;
import dev.cef.cli.command.ExplainCommand;
import dev.cef.cli.command.ForecastCommand;
import dev.cef.cli.command.GenerateCommand;
import dev.cef.cli.command.PluginsCommand;
import dev.cef.cli.command.TrainCommand;
import dev.cef.cli.command.TuneCommand;
import dev.cef.cli.console.Console;
import dev.cef.cli.init.InitCommand;
import dev.cef.cli.program.Program;
import dev.cef.cli.program.Subcommand;
import dev.cef.server.remote.DeploymentCommands;
import dev.cef.server.remote.KeyCommands;
import dev.cef.server.remote.ModelCommands;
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
            "Start with 'cef demo', or with 'cef init EVENTS'.  'cef COMMAND --help' lists a command's flags."
        },
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class Cli {
    private Cli() {}

    /** Gives the exit status. */
    public static int run(Console console, String... arguments) {
        return Program.run(console, new Cli(), commands(), arguments);
    }

    /** The script for bash and zsh. */
    public static String completion() {
        return Program.completion(new Cli(), commands());
    }

    /** Lambdas, since a constructor reference would load its class at every start. */
    private static Map<String, Supplier<Subcommand>> commands() {
        Map<String, Supplier<Subcommand>> commands = new LinkedHashMap<>();
        commands.put("demo", () -> new DemoChoice());
        commands.put("init", () -> new InitCommand());
        commands.put("detect", () -> new DetectCommand());
        commands.put("train", () -> new TrainCommand());
        commands.put("forecast", () -> new ForecastCommand());
        commands.put("evaluate", () -> new EvaluateCommand());
        commands.put("tune", () -> new TuneCommand());
        commands.put("explain", () -> new ExplainCommand());
        commands.put("serve", () -> new ServeCommand());
        commands.put("send", () -> new SendCommand());
        commands.put("list", () -> new DeploymentCommands.ListAll());
        commands.put("deploy", () -> new DeploymentCommands.Deploy());
        commands.put("remove", () -> new DeploymentCommands.Remove());
        commands.put("top", () -> new KeyCommands.Top());
        commands.put("peek", () -> new KeyCommands.Peek());
        commands.put("watch", () -> new KeyCommands.Follow());
        commands.put("acknowledge", () -> new KeyCommands.Acknowledge());
        commands.put("score", () -> new ModelCommands.ShowScore());
        commands.put("revisions", () -> new ModelCommands.Revisions());
        commands.put("rollback", () -> new ModelCommands.Rollback());
        commands.put("promote", () -> new ModelCommands.Promote());
        commands.put("threshold", () -> new ModelCommands.Threshold());
        commands.put("set-time", () -> new DeploymentCommands.SetTime());
        commands.put("generate", () -> new GenerateCommand());
        commands.put("plugins", () -> new PluginsCommand());
        commands.put("flink", FlinkCommand::new);
        return commands;
    }
}
