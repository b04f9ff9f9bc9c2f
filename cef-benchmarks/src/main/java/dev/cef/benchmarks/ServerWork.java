package dev.cef.benchmarks;

import dev.cef.domain.event.EventBatch;
import dev.cef.server.Main;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** A server in a JVM of its own that forecasts the rising amounts, and a client here that feeds it. */
final class ServerWork implements Work {
    private static final int BATCHES = 1000;

    /** On two cores, the compilers of a client and a server take half the machine for about thirty seconds. */
    private static final Duration WARM_UP = Duration.ofSeconds(8 * Long.getLong("cef.warmUp", 4));

    private static final List<String> HEAP = List.of("-Xms1g", "-XX:+AlwaysPreTouch");
    private static final int MANY_KEYS = 1_000_000;
    private static final int RANKINGS = 100;

    private final LongSupplier lap;

    private ServerWork(LongSupplier lap) {
        this.lap = lap;
    }

    static Work overGrpc(String... flags) throws IOException, InterruptedException {
        return fed(start(flags));
    }

    static Work echo() throws IOException, InterruptedException {
        return fed(ServerProcess.start(Inputs.write("echo.log", ""), HEAP, Echo.class));
    }

    static Work withOpenPage() throws IOException, InterruptedException {
        ServerProcess server = start();
        new HttpLoad(server.page()).openPage();
        return fed(server);
    }

    static Work overHttp() throws IOException, InterruptedException {
        HttpLoad load = new HttpLoad(start().page());
        Payments payments = payments(1000);
        return new ServerWork(() -> load.post(payments));
    }

    /** The milliseconds that the top twenty of a million keys take over HTTP, while events flow. */
    static Figures ranking() throws IOException, InterruptedException {
        ServerProcess server = start();
        Payments few = payments(1000);
        String[] cards = IntStream.range(0, MANY_KEYS + EventBatch.CAPACITY)
                .mapToObj(key -> "card-" + key)
                .toArray(String[]::new);
        double[] amounts = new Random(1).doubles(cards.length, 1, 500).toArray();
        FeedLoad load = new FeedLoad(
                server.client(),
                new Payments(
                        cards,
                        LongStream.range(0, cards.length)
                                .map(row -> few.times()[0] + 1000 * row)
                                .toArray(),
                        amounts));
        int round = cards.length / EventBatch.CAPACITY;
        load.throughput(EventBatch.CAPACITY, 3 * round);
        Thread feeding = new Thread(() -> load.throughput(EventBatch.CAPACITY, 1000 * round));
        feeding.setDaemon(true);
        feeding.setUncaughtExceptionHandler((thread, atExit) -> {});
        feeding.start();
        Thread.sleep(WARM_UP.toMillis() / 8);
        HttpLoad page = new HttpLoad(server.page());
        // The first request loads the classes of HTTP.
        page.get("/keys?top=20");
        List<Double> millis = new ArrayList<>();
        while (millis.size() < RANKINGS) {
            long start = System.nanoTime();
            page.get("/keys?top=20");
            millis.add((System.nanoTime() - start) / 1e6);
            Thread.sleep(50);
        }
        if (!feeding.isAlive()
                || server.client().describe("", "rising-amounts").getCounts().getLiveKeys() < MANY_KEYS) {
            throw new IllegalStateException("the keys were too few, or the feed had stopped");
        }
        return new Figures(Map.of(
                "median",
                Laps.quantile(millis, 0.5),
                "slow",
                Laps.quantile(millis, 0.95),
                "longest",
                Laps.quantile(millis, 1)));
    }

    /** Each lap checks that every event has its result. */
    @Override
    public void check() {
        for (long start = System.nanoTime(); Laps.within(WARM_UP, start); ) {
            lap();
        }
    }

    @Override
    public long lap() {
        return lap.getAsLong();
    }

    private static Work fed(ServerProcess server) {
        FeedLoad load = new FeedLoad(server.client(), payments(1000));
        return new ServerWork(() -> {
            load.throughput(EventBatch.CAPACITY, BATCHES);
            return (long) EventBatch.CAPACITY * BATCHES;
        });
    }

    private static Payments payments(int cards) {
        return Payments.generate(Models.FILES, 2, 200 * EventBatch.CAPACITY, cards);
    }

    private static ServerProcess start(String... flags) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(Files.createDirectories(Inputs.FOLDER), "serve-");
        String events = folder.resolve("cards.csv").toString();
        String model = folder.resolve("cards.model").toString();
        Runs.cef(List.of("generate", "cards", "--events=200000", "--keys=1000", "-o", events));
        Runs.cef(List.of("train", Inputs.RISING.toString(), events, "--order=3", "-o", model));
        ServerProcess server = ServerProcess.start(
                folder.resolve("log"),
                HEAP,
                Main.class,
                Stream.concat(
                                Stream.of(
                                        "serve",
                                        "--port=0",
                                        "--http-port=0",
                                        "--state=" + folder.resolve("state"),
                                        "--deploy=" + model),
                                Stream.of(flags))
                        .toArray(String[]::new));
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            server.process().onExit().join();
            Inputs.delete(folder);
        }));
        return server;
    }
}
