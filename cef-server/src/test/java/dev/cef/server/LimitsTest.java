package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Every limit at its documented value, in a JVM with a small heap. */
class LimitsTest {
    private static final String AB = "define: {a: x = 1, b: x = 2}\n";
    private static final String EVENTS = "x\n1\n2\n";

    /** Input that is just over a limit, and passes once that is {@code raised}. */
    private record Excess(String flag, String limit, int raised, boolean trains, String pattern, String events) {
        Cef run(Path folder, String... more) {
            List<Object> command = new ArrayList<>(List.of(
                    trains ? "train" : "detect",
                    Cef.write(folder, "p.yaml", "name: p\n" + pattern),
                    Cef.write(folder, "e.csv", events)));
            command.addAll(trains ? List.of("-o", folder.resolve("p.cef")) : List.of());
            command.addAll(List.of(more));
            return Cef.run(command.toArray());
        }
    }

    private static List<Excess> excesses() {
        String plain = AB + "pattern: a b\n";
        String nested = AB + "pattern: " + "(".repeat(201) + "a" + ")".repeat(201);
        String independent = "define:\n" + each(17, "  c%1$d: x%1$d = 1\n", "") + "pattern: " + each(17, "c%d", " | ");
        String wide = each(17, "x%d", ",") + "\n" + each(17, "%d", ",") + "\n";
        String padded = plain + ("#" + "-".repeat(62) + "\n").repeat(1 << 14);
        String longLine = "x,note\n1,short\n2," + "n".repeat(16 << 20) + "\n";
        return List.of(
                new Excess("--max-pattern-bytes", "1,048,576", 2 << 20, false, padded, EVENTS),
                new Excess("--max-nesting", "200", 201, false, nested, EVENTS),
                new Excess("--max-repeat", "1,000", 1_001, false, AB + "pattern: a{1001}", EVENTS),
                new Excess("--max-symbols", "65,536", 1 << 17, true, independent, wide),
                new Excess(
                        "--max-states",
                        "1,000,000",
                        2_000_000,
                        true,
                        AB + "pattern: a .{19}\nforecast: {within: 1, horizon: 1}\nmodel: {order: 0}",
                        EVENTS),
                new Excess("--max-order", "64", 65, true, plain + "model: {order: 65}", EVENTS),
                new Excess("--max-horizon", "10,000", 10_001, true, plain + "forecast: {horizon: 10001}", EVENTS),
                new Excess("--max-line-bytes", "16,777,216", 17 << 20, false, plain, longLine));
    }

    @TestFactory
    Stream<DynamicTest> eachLimitIsRefusedWithARemedyAndRaisedByItsFlag(@TempDir Path folder)
            throws IOException, InterruptedException {
        Path log = folder.resolve("child.log");
        Process child = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-Xms512m",
                        "-XX:+UseSerialGC",
                        "-XX:TieredStopAtLevel=1",
                        "-Dcef.root=" + Cef.ROOT,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Child.class.getName(),
                        folder.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(child.waitFor(5, TimeUnit.MINUTES)).as("the child ends").isTrue();
            assertThat(child.exitValue()).as(Files.readString(log)).isZero();
        } finally {
            child.destroyForcibly();
        }
        return excesses().stream()
                .map(excess -> DynamicTest.dynamicTest(excess.flag(), () -> {
                    Cef[] runs =
                            Cef.JSON.readValue(folder.resolve(excess.flag()).toFile(), Cef[].class);
                    runs[0].isRefusedWith("the limit of " + excess.limit() + " ");
                    assertThat(runs[0].err()).containsPattern("; \\w.+, or raise " + excess.flag());
                    runs[1].succeeds();
                }));
    }

    private static String each(int count, String format, String between) {
        return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining(between));
    }

    /** Leaves each case's two runs in a file named for its flag. */
    static final class Child {
        private Child() {}

        public static void main(String[] arguments) throws IOException {
            Path folder = Path.of(arguments[0]);
            for (Excess excess : excesses()) {
                Cef.JSON.writeValue(
                        folder.resolve(excess.flag()).toFile(),
                        List.of(excess.run(folder), excess.run(folder, excess.flag() + "=" + excess.raised())));
            }
        }
    }
}
