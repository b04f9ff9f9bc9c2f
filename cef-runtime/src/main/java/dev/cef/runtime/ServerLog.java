package dev.cef.runtime;

import dev.cef.domain.fault.Words;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;

/** The server's log. Clients can cause lines at any rate, so of those only so many a second are written, and the rest counted. */
public final class ServerLog {
    private static final System.Logger LOG = System.getLogger("dev.cef.service");
    private static final int LINES_A_SECOND = 20;
    private static final AtomicInteger LINES = new AtomicInteger();

    private ServerLog() {}

    public static void note(String line) {
        LOG.log(System.Logger.Level.INFO, line);
    }

    public static void warn(String line) {
        LOG.log(System.Logger.Level.WARNING, line);
    }

    /** For a call or an event that was refused. */
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the second to end.
    public static void refusal(String line) {
        int count = LINES.incrementAndGet();
        if (count == 1) {
            CompletableFuture.runAsync(
                    ServerLog::endSecond, CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run));
        }
        if (count <= LINES_A_SECOND) {
            note(line);
        }
    }

    private static void endSecond() {
        int more = LINES.getAndSet(0) - LINES_A_SECOND;
        if (more > 0) {
            note("and " + Words.count(more, "more refusal") + " in that second");
        }
    }
}
