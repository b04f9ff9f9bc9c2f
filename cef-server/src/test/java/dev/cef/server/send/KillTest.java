package dev.cef.server.send;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.server.Cef;
import dev.cef.server.command.Cli;
import dev.cef.server.console.Console;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code -Dcef.kills=N} and {@code -Dcef.seed=N} give other runs. */
class KillTest {
    private static final int KILLS = Integer.getInteger("cef.kills", 20);

    /** Between two kills, on average; several windows' worth would only take longer. */
    private static final int EVENTS_A_KILL = 6000;

    /** The client may have a window of events answered but unread, and the server must still be needed afterwards. */
    private static final int EVENTS_AFTER = 80_000;

    @TempDir
    Path folder;

    @Test
    void theOutputIsThatOfAnUnbrokenRun() throws Exception {
        Path pattern = Cef.write(folder, "rises.yaml", """
                name: rises
                key: card
                time: timestamp
                gap: 1d
                define:
                  rise: amountDiff > 0
                pattern: rise{3} | rise $
                features:
                  - amount > prev(amount, 2)
                """);
        int count = KILLS * EVENTS_A_KILL + EVENTS_AFTER;
        Served.train(folder, "rises", pattern, "cards", count);
        Path model = folder.resolve("rises.model");
        Object[] flags = {folder.resolve("rises.csv"), "--format=csv", "--with=amount", "--end-episodes"};
        String unbroken = Cef.run(Served.with(flags, "forecast", model)).succeeds().out();
        Random random = new Random(Long.getLong("cef.seed", 1));
        long bytesAKill = (long) unbroken.length() * EVENTS_A_KILL / count;
        long[] moments = random.longs(KILLS, 1, KILLS * bytesAKill).sorted().toArray();

        try (Served server = new Served(folder.resolve("server"), "--deploy", model, "--snapshot-bytes=30000")) {
            Output out = new Output(server, moments, random);
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            Console console = new Console(
                    InputStream.nullInputStream(), out, new PrintStream(err, true, StandardCharsets.UTF_8), false, false);
            String[] arguments = Arrays.stream(server.send(Served.with(flags, "rises", "--rate=50000")))
                    .map(String::valueOf)
                    .toArray(String[]::new);

            int status = Cli.run(console, arguments);

            out.restart.join();
            assertThat(status).as(err.toString(StandardCharsets.UTF_8)).isZero();
            assertThat(out.kills).isEqualTo(KILLS);
            Served.assertSameRecords(out.toString(StandardCharsets.UTF_8), unbroken);
            try (CefClient client = server.client()) {
                assertThat(client.describe("", "rises").getCounts().getEvents()).isEqualTo(count);
            }

            server.kill();
            Cef away = Cef.run(server.send(Served.with(flags, "rises", "--wait=100ms")));
            assertThat(away.status()).isEqualTo(1);
            assertThat(away.err()).contains("cannot reach " + server.address());
        }
    }

    /** Kills the server as the output passes each moment. Meanwhile events go on flowing, and responses go unread. */
    private static final class Output extends ByteArrayOutputStream {
        private final Served server;
        private final long[] moments;
        private final Random random;
        CompletableFuture<Void> restart = CompletableFuture.completedFuture(null);
        int kills;

        Output(Served server, long[] moments, Random random) {
            this.server = server;
            this.moments = moments;
            this.random = random;
        }

        @Override
        public void flush() {
            if (kills < moments.length && size() >= moments[kills] && restart.isDone()) {
                LockSupport.parkNanos(random.nextInt(20_000_000));
                server.kill();
                kills++;
                restart = restart.thenRunAsync(this::start, work -> new Thread(work).start());
            }
        }

        private void start() {
            try {
                server.start();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }
    }
}
