package dev.cef.runtime.service;

import dev.cef.runtime.Call;
import dev.cef.runtime.Caller;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** A call with a stream of requests. As an adapter does, it delivers each one only when the runtime asks for it. */
final class Exchange<Q, R> extends Replies<R> {
    private static final ExecutorService NETWORK = Executors.newSingleThreadExecutor(work -> {
        Thread thread = new Thread(work, "test-network");
        thread.setDaemon(true);
        return thread;
    });

    /** An empty one is the end of the requests. */
    private final Deque<Optional<Q>> unsent = new ArrayDeque<>();

    private final Call.WithRequests<Q> call;
    private int asked;

    Exchange(Function<Caller<R>, Call.WithRequests<Q>> start) {
        call = start.apply(this);
    }

    void request(Q request) {
        after(() -> unsent.add(Optional.of(request)));
    }

    void endRequests() {
        after(() -> unsent.add(Optional.empty()));
    }

    void cancel() {
        after(call::onCancel);
    }

    void resumeReading() {
        reading = true;
        after(call::onReady);
    }

    /** Returns when all that can be delivered now has been. */
    void awaitDelivery() {
        CompletableFuture.runAsync(() -> {}, NETWORK).join();
    }

    @Override
    public void requestNext() {
        after(() -> asked++);
    }

    private void after(Runnable change) {
        NETWORK.execute(() -> {
            change.run();
            while (!unsent.isEmpty() && (asked > 0 || unsent.peek().isEmpty())) {
                asked--;
                unsent.remove().ifPresentOrElse(call::onRequest, call::onRequestsEnded);
            }
        });
    }
}
