package dev.cef.server.send;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.adapters.grpc.client.CefClient;
import dev.cef.cli.console.Console;
import dev.cef.server.Cef;
import dev.cef.server.command.Cli;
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
    private static final int KILLS = Integer.getInteger("cef.kills", Boolean.getBoolean("cef.requireAll") ? 20 : 4);

    /** Over twice the client's window, so that in the first half of the output some events are always unsent. */
    private static final int EVENTS = 150_000;

    @TempDir
    Path folder;

    private final Random random = new Random(Long.getLong("cef.seed", 1));
    private int kills;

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
        Served.train(folder, "rises", pattern, "cards", EVENTS);
        Path model = folder.resolve("rises.model");
        Object[] flags = {folder.resolve("rises.csv"), "--format=csv", "--with=amount", "--end-episodes"};
        String unbroken =
                Cef.run(Served.with(flags, "forecast", model)).succeeds().out();

        try (Served server = new Served(folder.resolve("server"), "--max-log-bytes=30000", "--max-alert-bytes=1000");
                CefClient client = server.client()) {
            while (kills < KILLS) {
                int before = kills;
                client.deploy(Served.deploying("", model).build());

                String output = new Killer(server, unbroken.length()).run(server.send(Served.with(flags, "rises")));

                assertThat(kills).isGreaterThan(before);
                Served.assertSameRecords(output, unbroken);
                assertThat(client.describe("", "rises").getCounts().getEvents()).isEqualTo(EVENTS);
                client.remove("", "rises");
            }
        }
    }

    /** Kills the server as the output passes each seeded mark. Meanwhile events flow on, and responses go unread. */
    private final class Killer extends ByteArrayOutputStream {
        private final Served server;
        private final int whole;
        private CompletableFuture<Void> restart = CompletableFuture.completedFuture(null);
        private int mark;

        Killer(Served server, int whole) {
            this.server = server;
            this.whole = whole;
            moveMark();
        }

        String run(Object... arguments) {
            ByteArrayOutputStream err = new ByteArrayOutputStream();
            Console console = new Console(
                    InputStream.nullInputStream(),
                    this,
                    new PrintStream(err, true, StandardCharsets.UTF_8),
                    false,
                    false);
            int status = Cli.run(
                    console, Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
            restart.join();
            assertThat(status).as(err.toString(StandardCharsets.UTF_8)).isZero();
            return toString(StandardCharsets.UTF_8);
        }

        @Override
        public void flush() {
            if (kills < KILLS && size() >= mark && size() < whole / 2 && restart.isDone()) {
                restart.join();
                LockSupport.parkNanos(random.nextInt(20_000_000));
                server.kill();
                kills++;
                moveMark();
                restart = CompletableFuture.runAsync(this::start, work -> new Thread(work).start());
            }
        }

        private void moveMark() {
            mark = size() + 1 + random.nextInt(whole / 20);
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
