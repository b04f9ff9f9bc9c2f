package dev.cef.benchmarks;

import dev.cef.cli.console.Console;
import dev.cef.cli.wiring.FileLoader;
import dev.cef.domain.fault.Limits;
import dev.cef.server.Main;
import dev.cef.server.command.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** The latencies of {@code cef serve} beside {@link Echo}: the same client sends both the same messages, taking turns. */
public final class ServerRatios {
    private static final int BATCH = 1024;
    private static final int BATCHES = 4000;

    /** On two cores, the compilers of the three processes take this long to settle. */
    private static final int WARM_UP_ROUNDS = 8;

    private static final int ROUND_TRIPS = 3000;

    private ServerRatios() {}

    /** The argument is the folder in which the state is kept while it runs. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(Path.of(arguments[0]), "serve-");
        try {
            String events = folder.resolve("cards.csv").toString();
            String model = folder.resolve("cards.model").toString();
            cef("generate", "cards", "--events=200000", "--keys=1000", "-o", events);
            cef("train", "examples/rising-amounts.yaml", events, "--order=3", "-o", model);
            Payments payments = Payments.generate(FileLoader.create(Limits.STANDARD), 2, 200 * BATCH, 1000);
            try (ServerProcess echo = ServerProcess.start(folder.resolve("echo.log"), Echo.class);
                    ServerProcess cef = ServerProcess.start(
                            folder.resolve("cef.log"),
                            Main.class,
                            "serve",
                            "--port=0",
                            "--state=" + folder.resolve("state"),
                            "--deploy=" + model)) {
                compare(new FeedLoad(cef.client(), payments), new FeedLoad(echo.client(), payments));
            }
        } finally {
            Inputs.delete(folder);
        }
    }

    private static void compare(FeedLoad cef, FeedLoad echo) {
        System.out.printf("%-44s %12s %12s %8s%n", "", "cef serve", "echo", "ratio");
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            cef.throughput(BATCH, BATCHES);
            echo.throughput(BATCH, BATCHES);
        }
        for (int size : new int[] {BATCH, 1}) {
            cef.latencies(size, ROUND_TRIPS);
            echo.latencies(size, ROUND_TRIPS);
            long[] ours = cef.latencies(size, ROUND_TRIPS);
            long[] theirs = echo.latencies(size, ROUND_TRIPS);
            for (int percent : new int[] {50, 99}) {
                int at = ROUND_TRIPS * percent / 100;
                row("p" + percent + " in microseconds, a batch of " + size, ours[at] / 1e3, theirs[at] / 1e3);
            }
        }
    }

    private static void row(String what, double ours, double theirs) {
        System.out.printf(Locale.ROOT, "%-44s %,12.0f %,12.0f %8.2f%n", what, ours, theirs, ours / theirs);
    }

    private static void cef(String... arguments) {
        if (Cli.run(new Console(System.in, System.err, System.err, false, false), arguments) != 0) {
            throw new IllegalStateException("cef " + arguments[0] + " failed");
        }
    }
}
