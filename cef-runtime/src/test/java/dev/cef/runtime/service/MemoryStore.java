package dev.cef.runtime.service;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.port.Journal;
import dev.cef.domain.port.StateStore;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** A disk in memory, which can fill up, and forgets what was not synced. */
final class MemoryStore implements StateStore {
    private record Stored(List<byte[]> parts, List<byte[]> entries) {}

    final AtomicInteger snapshots = new AtomicInteger();
    final AtomicInteger recoveries = new AtomicInteger();
    volatile boolean full;
    volatile boolean noRoomForSnapshots;

    /** Runs before each sync that was handed to another thread. */
    volatile Runnable inBackground = () -> {};

    private final Map<String, Stored> stored = new ConcurrentHashMap<>();

    /** What a crash now would leave. */
    synchronized MemoryStore afterCrash() {
        MemoryStore copy = new MemoryStore();
        stored.forEach(
                (name, files) -> copy.stored.put(name, new Stored(files.parts(), new ArrayList<>(files.entries()))));
        return copy;
    }

    @Override
    public List<String> names() {
        return List.copyOf(stored.keySet());
    }

    @Override
    public Journal open(String name) {
        return new MemoryJournal(name);
    }

    @Override
    public void remove(String name) {
        stored.remove(name);
    }

    @Override
    public void close() {}

    private final class MemoryJournal implements Journal {
        private final String name;
        private final List<byte[]> unsynced = new ArrayList<>();
        private volatile boolean failed;

        MemoryJournal(String name) {
            this.name = name;
        }

        @Override
        public void recover(Consumer<byte[]> parts, Consumer<byte[]> entries) {
            recoveries.incrementAndGet();
            unsynced.clear();
            failed = false;
            files().parts().forEach(parts);
            files().entries().forEach(entries);
        }

        @Override
        public void append(byte[] entry) {
            write(false);
            unsynced.add(entry);
        }

        @Override
        public void sync() {
            beginSync().run();
        }

        @Override
        public Runnable beginSync() {
            List<byte[]> group = List.copyOf(unsynced);
            unsynced.clear();
            Thread appender = Thread.currentThread();
            return () -> {
                if (Thread.currentThread() != appender) {
                    inBackground.run();
                }
                write(full && !group.isEmpty());
                synchronized (MemoryStore.this) {
                    files().entries().addAll(group);
                }
            };
        }

        @Override
        public void snapshot(Consumer<Consumer<byte[]>> content) {
            write(full || noRoomForSnapshots);
            List<byte[]> parts = new ArrayList<>();
            content.accept(parts::add);
            stored.put(name, new Stored(parts, new ArrayList<>()));
            snapshots.incrementAndGet();
        }

        @Override
        public long snapshotBytes() {
            return files().parts().stream().mapToLong(part -> part.length).sum();
        }

        @Override
        public long logBytes() {
            return files().entries().stream().mapToLong(entry -> entry.length).sum();
        }

        @Override
        public void close() {}

        private Stored files() {
            return requireNonNull(stored.get(name));
        }

        private void write(boolean fails) {
            if (failed) {
                throw new IllegalStateException("a write after a failed one, with no recovery");
            } else if (fails) {
                failed = true;
                throw new UncheckedIOException(new IOException("No space left on device"));
            }
        }
    }
}
