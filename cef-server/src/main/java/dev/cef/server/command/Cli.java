package dev.cef.server.command;

import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import dev.cef.server.console.Console;
import dev.cef.server.console.Failures;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command line. */
@Command(
        name = "cef",
        description = "Says, after every event, how likely a pattern is to complete soon, and when.",
        footer = {"", "Start with 'cef demo'. 'cef COMMAND --help' lists a command's flags."},
        mixinStandardHelpOptions = true,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 100)
public final class Cli {
    private Cli() {}

    /** Gives the exit status. */
    public static int run(Console console, String... arguments) {
        try {
            CommandLine line = commandLine(console, arguments.length == 0 ? "" : arguments[0]);
            CommandLine.ParseResult parsed = line.parseArgs(arguments);
            // A PrintWriter would hide a failed write.
            StringWriter help = new StringWriter();
            line.setOut(new PrintWriter(help));
            if (CommandLine.printHelpIfRequested(parsed)) {
                console.print(help.toString());
                return 0;
            }
            if (!parsed.hasSubcommand()) {
                line.usage(console.err());
                return Failures.USERS_FAULT;
            }
            ((Runnable) parsed.subcommand().commandSpec().userObject()).run();
            return 0;
        } catch (ParameterException e) {
            return Failures.report(e.getCause() instanceof InputException cause ? cause : misuse(e), console);
        } catch (RuntimeException | Error e) {
            return Failures.report(e, console);
        }
    }

    /** Reading a command's annotations takes time, so the others are read only where the first word is none of them. */
    private static CommandLine commandLine(Console console, String first) {
        Map<String, Supplier<Runnable>> commands = new LinkedHashMap<>();
        commands.put("demo", () -> new DemoCommand(console));
        commands.put("detect", () -> new DetectCommand(console));
        commands.put("train", () -> new TrainCommand(console));
        commands.put("forecast", () -> new ForecastCommand(console));
        commands.put("evaluate", () -> new EvaluateCommand(console));
        commands.put("send", () -> new SendCommand(console));
        commands.put("tune", () -> new TuneCommand(console));
        commands.put("explain", () -> new ExplainCommand(console));
        commands.put("generate", () -> new GenerateCommand(console));
        commands.put("plugins", () -> new PluginsCommand(console));
        commands.put("serve", () -> new ServeCommand(console));
        CommandLine line = new CommandLine(new Cli());
        String version = "cef "
                + Objects.requireNonNullElse(Cli.class.getPackage().getImplementationVersion(), "(not packaged)");
        line.getCommandSpec().version(version);
        commands.forEach((name, command) -> {
            if (name.equals(first) || !commands.containsKey(first)) {
                CommandLine sub = new CommandLine(command.get());
                sub.getCommandSpec()
                        .addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                                .usageHelp(true)
                                .description("Shows this help.")
                                .build());
                sub.getCommandSpec()
                        .usageMessage()
                        .sortOptions(false)
                        .abbreviateSynopsis(true)
                        .width(100)
                        .longOptionsMaxWidth(26);
                line.addSubcommand(name, sub);
            }
        });
        return line.setExpandAtFiles(false).setOverwrittenOptionsAllowed(true);
    }

    private static InputException misuse(ParameterException e) {
        String guess = "";
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            CommandLine.Model.CommandSpec spec = e.getCommandLine().getCommandSpec();
            guess = Words.guess(
                    unmatched.getUnmatched().get(0),
                    spec.subcommands().isEmpty()
                            ? spec.optionsMap().keySet()
                            : spec.subcommands().keySet());
        }
        String command = e.getCommandLine().getCommandSpec().qualifiedName();
        return new InputException(command + ": " + e.getMessage() + "; " + guess + "see '" + command + " --help'", e);
    }
}
