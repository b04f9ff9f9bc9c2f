package dev.cef.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The Linux machine that measures: what it is, and how a JVM is started on some of its cores. */
final class Machine {
    private Machine() {}

    static String describe() throws IOException {
        return String.format(
                Locale.ROOT,
                "%s, %d cores, %.0f GB of memory, %s %s, %s %s.",
                field("/proc/cpuinfo", "model name"),
                cores().size(),
                Long.parseLong(field("/proc/meminfo", "MemTotal").replace(" kB", "")) / 1024.0 / 1024,
                System.getProperty("os.name"),
                System.getProperty("os.arch"),
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"));
    }

    /**
     * Starts Java on so many cores, with this program's classes and the collector that {@code ./cef} chooses. The heap is
     * touched first: on a virtual machine the first use of a page can cost more than the work that is timed.
     */
    static List<String> java(int cores) throws IOException {
        return List.of(
                "taskset",
                "-c",
                cores().stream().limit(cores).map(String::valueOf).collect(Collectors.joining(",")),
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:+UseParallelGC",
                "-Xms3g",
                "-XX:+AlwaysPreTouch",
                "-Dcef.root=" + Inputs.ROOT,
                "-cp",
                System.getProperty("java.class.path"));
    }

    /** Those that this process may use, from a list such as {@code 0-3,8}. */
    private static List<Integer> cores() throws IOException {
        return Stream.of(field("/proc/self/status", "Cpus_allowed_list").split(",", -1))
                .map(range -> range.split("-", -1))
                .flatMap(ends -> IntStream.rangeClosed(
                                Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1]))
                        .boxed())
                .toList();
    }

    private static String field(String file, String name) throws IOException {
        return Files.readAllLines(Path.of(file)).stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse("unknown " + name);
    }
}
