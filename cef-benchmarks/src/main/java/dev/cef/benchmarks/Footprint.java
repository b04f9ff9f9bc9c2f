package dev.cef.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The memory that a whole process takes. */
final class Footprint {
    private Footprint() {}

    /** The peak of its resident memory in {@code bytes}, and its {@code seconds}. It throws if the command fails. */
    static Figures of(List<String> command, String javaOptions) throws IOException, InterruptedException {
        Path notes = Inputs.write("notes.txt", "");
        ProcessBuilder builder = new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(notes.toFile());
        builder.environment().merge("CEF_JAVA_OPTS", javaOptions, (given, own) -> given + " " + own);
        long start = System.nanoTime();
        Process process = builder.start();
        double peak = 0;
        while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
            peak = Math.max(peak, peakSoFar(process));
        }
        if (process.exitValue() != 0) {
            throw new IllegalStateException(String.join(" ", command) + " failed: " + Files.readString(notes));
        }
        return new Figures(Map.of("bytes", peak, "seconds", (System.nanoTime() - start) / 1e9));
    }

    static Figures jsonLinesBesideCsv() throws IOException, InterruptedException {
        Inputs.Cards cards = Inputs.cards(Inputs.PROCESS_ROWS);
        return new Figures(Map.of(
                "ours",
                        of(FromFile.forecastCommand(Inputs.asJsonLines(cards)), "")
                                .get("bytes"),
                "theirs", of(FromFile.forecastCommand(cards), "").get("bytes")));
    }

    /** The seconds that each takes in a small heap. */
    static Figures evaluateAndTune() throws IOException, InterruptedException {
        Map<String, Double> seconds = new HashMap<>();
        for (String command : List.of("evaluate", "tune")) {
            seconds.put(
                    command,
                    of(
                                    FromFile.launcher(List.of(
                                            command,
                                            Inputs.RISING.toString(),
                                            Inputs.cards(Inputs.PROCESS_ROWS)
                                                    .file()
                                                    .toString())),
                                    "-Xmx512m")
                            .get("seconds"));
        }
        return new Figures(seconds);
    }

    /** The launcher becomes Java, and keeps its process. */
    private static double peakSoFar(Process process) {
        try {
            return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                    .filter(line -> line.startsWith("VmHWM"))
                    .mapToDouble(line -> 1024.0 * Long.parseLong(line.replaceAll("\\D", "")))
                    .sum();
        } catch (IOException ended) {
            return 0;
        }
    }
}
