package dev.cef.benchmarks;

import dev.cef.cli.console.Console;
import dev.cef.server.command.Cli;
import java.io.ByteArrayOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A command that reads a file of payments and prints records. When it is timed, they go to {@code /dev/null}. */
final class FromFile implements Work {
    @FunctionalInterface
    private interface Program {
        /** With no stream, its output is discarded. */
        void run(@Nullable Printed out) throws IOException, InterruptedException;
    }

    private static final int BOOSTED_ROWS = 1_000_000;

    private final Inputs.Cards input;
    private final Program program;

    private FromFile(Inputs.Cards input, Program program) {
        this.input = input;
        this.program = program;
    }

    /** All of {@code cef forecast}, from its flags on, within this JVM. */
    static Work forecastHere(String... flags) throws IOException {
        Inputs.Cards input = Inputs.cards(Inputs.WARM_ROWS);
        return here(input, forecast(input, flags));
    }

    /** The first of {@link ManyPatterns}, in one read. */
    static Work detectHere(int patterns) throws IOException {
        Inputs.Cards cards = Inputs.cards(Inputs.WARM_ROWS);
        String matches =
                ManyPatterns.matches(Payments.generate(Models.FILES, 2, cards.rows(), Payments.CARDS), patterns);
        return here(
                new Inputs.Cards(cards.file(), cards.rows(), matches),
                List.of(
                        "detect",
                        ManyPatterns.folder(patterns).toString(),
                        cards.file().toString(),
                        "--sorted"));
    }

    static Work boostedHere() throws IOException {
        Inputs.Cards input = Inputs.cards(BOOSTED_ROWS);
        return here(
                input,
                List.of(
                        "forecast",
                        Inputs.boostedModel().toString(),
                        input.file().toString(),
                        "--sorted",
                        "--emit=changes"));
    }

    private static Work here(Inputs.Cards input, List<String> command) {
        String[] arguments = command.toArray(String[]::new);
        return new FromFile(input, printed -> {
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            try (OutputStream out = printed == null ? new FileOutputStream("/dev/null") : printed) {
                PrintStream notes = new PrintStream(err, true, StandardCharsets.UTF_8);
                if (Cli.run(new Console(InputStream.nullInputStream(), out, notes, false, false), arguments) != 0) {
                    throw new IllegalStateException(err.toString(StandardCharsets.UTF_8));
                }
            }
        });
    }

    static Work forecastProcess(Inputs.Cards input) throws IOException {
        return process(input, forecastCommand(input));
    }

    static List<String> forecastCommand(Inputs.Cards input) throws IOException {
        return launcher(forecast(input, "--sorted", "--emit=changes"));
    }

    static Work detectProcess(Path pattern, Inputs.Cards input) throws IOException {
        return process(
                input,
                launcher(List.of("detect", pattern.toString(), input.file().toString(), "--sorted")));
    }

    static Work detectProcess() throws IOException {
        Inputs.Cards input = Inputs.tenRows();
        return process(
                input,
                launcher(
                        List.of("detect", Inputs.RISING.toString(), input.file().toString())));
    }

    static Work mawk() throws IOException {
        Inputs.Cards input = Inputs.cards(Inputs.PROCESS_ROWS);
        Path script = Inputs.ROOT.resolve("cef-benchmarks/rises.awk");
        return process(
                input, List.of("mawk", "-f", script.toString(), input.file().toString()));
    }

    @Override
    public void check() throws IOException, InterruptedException {
        Printed printed = new Printed();
        program.run(printed);
        printed.matches().mustBe(input.matches());
    }

    @Override
    public long lap() throws IOException, InterruptedException {
        program.run(null);
        return input.rows();
    }

    private static List<String> forecast(Inputs.Cards input, String... flags) throws IOException {
        return Stream.concat(
                        Stream.of(
                                "forecast",
                                Inputs.model().toString(),
                                input.file().toString(),
                                "--format=jsonl"),
                        Stream.of(flags))
                .toList();
    }

    static List<String> launcher(List<String> arguments) {
        return Stream.concat(Stream.of(Inputs.ROOT.resolve("cef").toString()), arguments.stream())
                .toList();
    }

    private static Work process(Inputs.Cards input, List<String> command) throws IOException {
        Path notes = Inputs.write("notes.txt", "");
        return new FromFile(input, printed -> {
            Process process = new ProcessBuilder(command)
                    .redirectOutput(printed == null ? Redirect.DISCARD : Redirect.PIPE)
                    .redirectError(notes.toFile())
                    .start();
            if (printed != null) {
                process.getInputStream().transferTo(printed);
            }
            if (process.waitFor() != 0) {
                throw new IllegalStateException(String.join(" ", command) + " failed: " + Files.readString(notes));
            }
        });
    }
}
