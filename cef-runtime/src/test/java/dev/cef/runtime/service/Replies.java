package dev.cef.runtime.service;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.Caller;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A client's end of a call, with no socket: it keeps what the call has answered so far. */
class Replies<T> implements Caller<T> {
    private final BlockingQueue<T> replies = new LinkedBlockingQueue<>();
    private final CompletableFuture<Optional<CallException>> end = new CompletableFuture<>();
    volatile boolean reading = true;

    T next() throws InterruptedException {
        return requireNonNull(replies.poll(20, TimeUnit.SECONDS), () -> "no reply; the call is " + end.getNow(null));
    }

    CallException failure() {
        return end.orTimeout(20, TimeUnit.SECONDS).join().orElseThrow();
    }

    /** Those not yet taken, once the call has failed for this reason. */
    List<T> until(Reason reason) {
        assertThat(failure().reason()).as(failure().getMessage()).isEqualTo(reason);
        return List.copyOf(replies);
    }

    /** Those not yet taken, once the call has ended well. */
    List<T> completed() {
        assertThat(end.orTimeout(20, TimeUnit.SECONDS).join()).isEmpty();
        return List.copyOf(replies);
    }

    @Override
    public boolean isReady() {
        return reading;
    }

    @Override
    public void requestNext() {}

    @Override
    public void send(T reply) {
        replies.add(reply);
    }

    @Override
    public void complete() {
        end.complete(Optional.empty());
    }

    @Override
    public void fail(CallException cause) {
        end.complete(Optional.of(cause));
    }
}
