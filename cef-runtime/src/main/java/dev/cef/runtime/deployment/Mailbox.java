package dev.cef.runtime.deployment;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Runs tasks one at a time and in order, on a borrowed thread, and a closing step after each group of them. */
final class Mailbox {
    private final Executor threads;
    private final Runnable afterGroup;
    private final Deque<Runnable> tasks = new ArrayDeque<>();
    private final Deque<Runnable> urgent = new ArrayDeque<>();

    /** Whether the latest task was urgent. */
    private boolean passed;

    private boolean running;
    private @Nullable Thread worker;

    /** Neither the tasks nor the closing step may throw. */
    Mailbox(Executor threads, Runnable afterGroup) {
        this.threads = threads;
        this.afterGroup = afterGroup;
    }

    synchronized void post(Runnable task) {
        tasks.add(task);
        wake();
    }

    /** For a task that may run before those that wait. Such tasks take turns with the others, so that many of them starve no one. */
    synchronized void postAhead(Runnable task) {
        urgent.add(task);
        wake();
    }

    private void wake() {
        if (!running) {
            threads.execute(this::work);
            running = true;
        }
    }

    /** Drops the tasks that wait, and interrupts the one under way. */
    synchronized void abandon() {
        tasks.clear();
        urgent.clear();
        if (worker != null) {
            worker.interrupt();
        }
    }

    private void work() {
        try {
            for (Runnable task = next(); task != null; task = next()) {
                task.run();
            }
            afterGroup.run();
        } finally {
            rest();
        }
    }

    private synchronized @Nullable Runnable next() {
        worker = Thread.currentThread();
        passed = !urgent.isEmpty() && (!passed || tasks.isEmpty());
        return (passed ? urgent : tasks).poll();
    }

    private synchronized void rest() {
        running = false;
        worker = null;
        if (!tasks.isEmpty() || !urgent.isEmpty()) {
            wake();
        }
    }
}
