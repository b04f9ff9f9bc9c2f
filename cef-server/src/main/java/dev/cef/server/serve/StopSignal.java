package dev.cef.server.serve;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.cef.cli.console.Console;
import dev.cef.cli.console.Failures;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;

/** Turns SIGTERM and SIGINT into an orderly stop with its own exit status, where Java would give 143 or 130. */
final class StopSignal {
    /** Within the 30 seconds that Kubernetes allows. */
    private static final int PATIENCE_SECONDS = 25;

    private final CountDownLatch asked = new CountDownLatch(1);
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stop, "cef-stop");
    private final Console console;
    private volatile int status = Failures.OTHER;

    StopSignal(Console console) {
        this.console = console;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Returns at a signal, or when the thread is interrupted. */
    void await() {
        try {
            asked.await();
        } catch (InterruptedException e) {
            // The flag stays clear, or it would cut the drain short.
            asked.countDown();
        }
    }

    /** After a signal, the process ends with this status. */
    void finish(@Nullable Throwable failure) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException signalled) {
            status = failure == null ? 0 : Failures.report(failure, console);
            finished.countDown();
            // The hook halts the process; going on would report the failure twice.
            Uninterruptibles.joinUninterruptibly(hook);
        }
    }

    private void stop() {
        asked.countDown();
        if (!Uninterruptibles.awaitUninterruptibly(finished, Duration.ofSeconds(PATIENCE_SECONDS))) {
            console.note("still at work after " + PATIENCE_SECONDS
                    + " seconds, so stopping now; all that was answered is on the disk");
        }
        Runtime.getRuntime().halt(status);
    }
}
