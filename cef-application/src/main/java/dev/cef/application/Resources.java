package dev.cef.application;

import dev.cef.domain.event.EventLog;
import dev.cef.domain.event.EventSource;
import dev.cef.domain.learning.training.Corpus;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.port.Background;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;

/** The cores and the memory that the use cases may take. */
public final class Resources {
    /** Its threads end when they are idle. */
    public static final Background CORES = new Background() {
        private final ExecutorService pool = Executors.newCachedThreadPool(work -> {
            Thread thread = new Thread(work, "cef-worker");
            thread.setDaemon(true);
            return thread;
        });

        @Override
        public <T> Supplier<T> start(Supplier<T> work) {
            CompletableFuture<T> result = CompletableFuture.supplyAsync(work, pool);
            return () -> {
                try {
                    return result.join();
                } catch (java.util.concurrent.CompletionException wrapped) {
                    if (wrapped.getCause() instanceof Error error) {
                        throw error;
                    }
                    throw wrapped.getCause() instanceof RuntimeException cause ? cause : wrapped;
                }
            };
        }

        @Override
        public int threads() {
            return Runtime.getRuntime().availableProcessors();
        }
    };

    private Resources() {}

    /** Keeps the events that training or evaluation reads, or a sample of them if they would fill the heap. */
    static EventLog history(CompiledPattern pattern, EventSource events) {
        return Corpus.log(pattern, events, Runtime.getRuntime().maxMemory() / 3);
    }
}
