package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cef.cli.console.Console;
import dev.cef.server.command.Cli;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** One run of the command line within the test's own process. */
public record Cef(int status, String out, String err) {
    public static final Path ROOT = Path.of(System.getProperty("cef.root"));
    public static final String BREST_COLUMNS = "--columns=timestamp,mmsi,lon,lat,speed,heading,cog,annotation";
    public static final ObjectMapper JSON = new ObjectMapper();

    public static Cef run(Object... arguments) {
        return withInput("", arguments);
    }

    public static Cef withInput(String input, Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                out,
                new PrintStream(err, true, StandardCharsets.UTF_8),
                false,
                false);
        int status =
                Cli.run(console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
        return new Cef(status, out.toString(StandardCharsets.UTF_8), err.toString(StandardCharsets.UTF_8));
    }

    /** The output of a run that succeeds, where that is no text. */
    public static byte[] bytes(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(
                InputStream.nullInputStream(), out, new PrintStream(err, true, StandardCharsets.UTF_8), false, false);
        assertThat(Cli.run(
                        console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new)))
                .as(() -> err.toString(StandardCharsets.UTF_8))
                .isZero();
        return out.toByteArray();
    }

    /** What starts the command line in a process of its own, to which the caller adds the arguments. */
    public static List<String> process(String... javaOptions) {
        String classPath = System.getProperty("java.class.path");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData"));
        command.addAll(List.of(javaOptions));
        command.addAll(List.of("-cp", classPath, Main.class.getName()));
        return command;
    }

    /** A file of the shared material. Without it the test skips, unless {@code cef.requireAll} makes that a failure. */
    public static Path shared(String name) {
        Path file = Path.of(System.getProperty("cef.shared"), name).normalize();
        needs(Files.exists(file), "the real data at ../shared/" + name);
        return file;
    }

    public static void needsProgram(String name) {
        needs(
                Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                        .anyMatch(folder -> Files.isExecutable(Path.of(folder, name))),
                name);
    }

    public static void needs(boolean present, String what) {
        if (!present) {
            assertThat(Boolean.getBoolean("cef.requireAll"))
                    .as("this test needs " + what)
                    .isFalse();
            System.err.println("skipped: this test needs " + what);
            Assumptions.abort("needs " + what);
        }
    }

    public static Path write(Path folder, String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Cef succeeds() {
        assertThat(status).as(err).isZero();
        return this;
    }

    public void isRefusedWith(String... words) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(err).contains(words).doesNotContain("\tat ", "Exception");
    }

    public List<JsonNode> records() {
        succeeds();
        return out.lines()
                .map(line -> {
                    try {
                        return JSON.readTree(line);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toList();
    }

    public List<JsonNode> records(String type) {
        return records().stream()
                .filter(record -> record.get("type").asText().equals(type))
                .toList();
    }
}
