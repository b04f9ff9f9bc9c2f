package dev.cef.server.send;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.server.Cef;
import dev.cef.v1.DeployRequest;
import dev.cef.v1.Pattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;

/** {@code cef serve} in a process of its own, on a loopback port that it keeps across restarts. */
public final class Served implements AutoCloseable {
    private static final java.util.regex.Pattern LISTENING =
            java.util.regex.Pattern.compile("listening on \\S+:(\\d+)\\D");

    private final Path folder;
    private final List<String> flags;
    private Process process;
    private int port;
    private int httpPort;

    public Served(Path folder, Object... flags) throws Exception {
        this.folder = Files.createDirectories(folder);
        this.flags = Arrays.stream(flags).map(String::valueOf).toList();
        start();
    }

    public String address() {
        return "127.0.0.1:" + port;
    }

    /** For one that was started with {@code --http-port=0}, which also keeps that port. */
    public String http() {
        return "http://127.0.0.1:" + httpPort;
    }

    public String log() throws IOException {
        return Files.readString(folder.resolve("serve.log"));
    }

    public CefClient client() {
        return CefClient.to(address()).build();
    }

    /** A pattern file, if it is named so, or else a model. */
    static DeployRequest.Builder deploying(String namespace, Path file) throws IOException {
        DeployRequest.Builder request = DeployRequest.newBuilder().setNamespace(namespace);
        return file.toString().endsWith(".yaml")
                ? request.setPattern(Pattern.newBuilder().setText(Files.readString(file)))
                : request.setModel(ByteString.copyFrom(Files.readAllBytes(file)));
    }

    /** A command line for {@code cef send} to this server. */
    Object[] send(Object... arguments) {
        return Stream.concat(Stream.of("send", "--to", address()), Arrays.stream(arguments))
                .toArray();
    }

    /** Events and a model of one of the examples, as NAME.csv and NAME.model. */
    static void train(Path folder, String name, Path pattern, String generator, int events, Object... flags) {
        Path file = folder.resolve(name + ".csv");
        Cef.run(with(flags, "generate", generator, "--events=" + events, "--keys=20", "-o", file))
                .succeeds();
        Cef.run(with(flags, "train", pattern, file, "--order=2", "-o", folder.resolve(name + ".model")))
                .succeeds();
    }

    static Object[] with(Object[] flags, Object... arguments) {
        return Stream.concat(Arrays.stream(arguments), Arrays.stream(flags)).toArray();
    }

    /** Names the first line that differs, where a plain comparison would print megabytes. */
    static void assertSameRecords(String actual, String expected) {
        String[] got = actual.split("\n", -1);
        String[] wanted = expected.split("\n", -1);
        int at = Arrays.mismatch(got, wanted);
        if (at >= 0) {
            assertThat(at < got.length ? got[at] : null)
                    .as("line %d of %d", at + 1, wanted.length)
                    .isEqualTo(at < wanted.length ? wanted[at] : null);
        }
    }

    public void start() throws Exception {
        Path log = folder.resolve("serve.log");
        List<String> command = Cef.process("-Xmx256m");
        command.addAll(List.of("serve", "--port=" + port, "--state=" + folder.resolve("state")));
        flags.forEach(flag -> command.add(flag.equals("--http-port=0") ? "--http-port=" + httpPort : flag));
        process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        for (int tries = 0; tries < 12_000 && process.isAlive(); tries++) {
            Matcher listening = LISTENING.matcher(Files.readString(log));
            if (listening.find()) {
                port = Integer.parseInt(listening.group(1));
                Matcher page = java.util.regex.Pattern.compile("HTTP are at \\S+:(\\d+)/")
                        .matcher(log());
                httpPort = page.find() ? Integer.parseInt(page.group(1)) : 0;
                return;
            }
            Thread.sleep(10);
        }
        kill();
        throw new AssertionError("the server did not start: " + Files.readString(log));
    }

    /** SIGTERM, and waits for a clean end. */
    public void stop() {
        process.destroy();
        assertThat(process.onExit().join().exitValue()).isZero();
    }

    /** SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
