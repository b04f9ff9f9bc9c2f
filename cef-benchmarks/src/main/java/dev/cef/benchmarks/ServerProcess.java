package dev.cef.benchmarks;

import dev.cef.adapters.grpc.client.CefClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A server in a JVM of its own, with the launcher's collector, and a client of it. */
record ServerProcess(Process process, Path log, String address, CefClient client) implements AutoCloseable {
    private static final Pattern LISTENING = Pattern.compile("listening on (\\S+:\\d+)\\D");

    static ServerProcess start(Path log, Class<?> main, String... arguments) throws IOException, InterruptedException {
        return start(log, List.of(), main, arguments);
    }

    static ServerProcess start(Path log, List<String> javaOptions, Class<?> main, String... arguments)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:+UseParallelGC"));
        command.addAll(javaOptions);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroy));
        for (int tries = 0; tries < 1200 && process.isAlive(); tries++) {
            Matcher listening = LISTENING.matcher(Files.readString(log));
            if (listening.find()) {
                return new ServerProcess(
                        process,
                        log,
                        listening.group(1),
                        CefClient.to(listening.group(1)).build());
            }
            Thread.sleep(50);
        }
        throw new IllegalStateException("the server did not start: " + Files.readString(log));
    }

    /** For one that has {@code --http-port}. */
    String page() throws IOException {
        return Files.readString(log).replaceAll("(?s).*HTTP are at (\\S+).*", "$1");
    }

    @Override
    public void close() {
        client.close();
        process.destroy();
        process.onExit().join();
    }
}
