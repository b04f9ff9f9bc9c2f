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
    private boolean running;
    private @Nullable Thread worker;

    /** Neither the tasks nor the closing step may throw. */
    Mailbox(Executor threads, Runnable afterGroup) {
        this.threads = threads;
        this.afterGroup = afterGroup;
    }

    synchronized void post(Runnable task) {
        tasks.add(task);
        if (!running) {
            threads.execute(this::work);
            running = true;
        }
    }

    /** Drops the tasks that wait, and interrupts the one under way. */
    synchronized void abandon() {
        tasks.clear();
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
        return tasks.poll();
    }

    private synchronized void rest() {
        running = false;
        worker = null;
        if (!tasks.isEmpty()) {
            threads.execute(this::work);
            running = true;
        }
    }
}
