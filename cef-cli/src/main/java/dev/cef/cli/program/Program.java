package dev.cef.cli.program;

import dev.cef.cli.console.Console;
import dev.cef.cli.console.Failures;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.Words;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** A process that runs one of several commands. */
public final class Program {
    /** Parsers and compilers recurse as deep as a pattern nests, and users may raise that limit. */
    private static final long STACK_BYTES = 256L << 20;

    private Program() {}

    /** Runs the work on the standard streams, and ends the process with the status that it gives. */
    public static void start(ToIntFunction<Console> work) {
        // Not System.out, which hides failed writes. The launcher knows which stream is a terminal; Java 17 does not.
        Console console = new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
                Boolean.getBoolean("cef.terminal.out"),
                Boolean.getBoolean("cef.terminal.err"));
        // What a plugin prints must not end up among the records.
        System.setOut(console.err());
        new Thread(null, () -> System.exit(work.applyAsInt(console)), "cef", STACK_BYTES).start();
    }

    /** Gives the exit status. {@code root} bears the annotation that names and describes the program. */
    public static int run(
            Console console, Object root, Map<String, Supplier<Subcommand>> commands, String... arguments) {
        if (arguments.length > 0 && arguments[0].equals("help")) {
            return run(
                    console,
                    root,
                    commands,
                    Stream.concat(Arrays.stream(arguments).dropWhile("help"::equals), Stream.of("--help"))
                            .toArray(String[]::new));
        }
        try {
            CommandLine line =
                    commandLine(root, commands, arguments.length == 0 ? "" : arguments[0], arguments.length <= 1);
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
            ((Subcommand) parsed.subcommand().commandSpec().userObject()).run(console);
            return 0;
        } catch (ParameterException e) {
            Throwable cause = e;
            while (cause != null && !(cause instanceof InputException)) {
                cause = cause.getCause();
            }
            return Failures.report(cause == null ? misuse(e) : cause, console);
        } catch (RuntimeException | Error e) {
            return Failures.report(e, console);
        }
    }

    /** A script with which bash and zsh complete the commands and their flags. */
    public static String completion(Object root, Map<String, Supplier<Subcommand>> commands) {
        CommandLine line = commandLine(root, commands, "", false);
        return AutoComplete.bash(line.getCommandName(), line);
    }

    /**
     * Reading a command's flags takes time, so the others' are read only where the first word is no command, and is not {@code alone}.
     */
    private static CommandLine commandLine(
            Object root, Map<String, Supplier<Subcommand>> commands, String first, boolean alone) {
        CommandLine line = new CommandLine(root);
        String version = "cef "
                + Objects.requireNonNullElse(root.getClass().getPackage().getImplementationVersion(), "(not packaged)");
        line.getCommandSpec().version(version);
        commands.forEach((name, command) -> {
            if (alone && !commands.containsKey(first)) {
                CommandLine.Model.CommandSpec listed = CommandLine.Model.CommandSpec.create();
                listed.usageMessage()
                        .description(command.get()
                                .getClass()
                                .getAnnotation(CommandLine.Command.class)
                                .description());
                line.addSubcommand(name, listed);
            } else if (name.equals(first) || !commands.containsKey(first)) {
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
