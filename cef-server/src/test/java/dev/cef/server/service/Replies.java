package dev.cef.server.service;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Status;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** What a call has answered so far. */
final class Replies<T> implements StreamObserver<T> {
    private final BlockingQueue<T> replies = new LinkedBlockingQueue<>();
    private final CompletableFuture<Status> end = new CompletableFuture<>();

    T next() throws InterruptedException {
        return requireNonNull(replies.poll(20, TimeUnit.SECONDS), () -> "no reply; the call is " + end.getNow(null));
    }

    Status status() {
        return end.orTimeout(20, TimeUnit.SECONDS).join();
    }

    /** Those not yet taken, once the call has ended in this way. */
    List<T> until(Status.Code code) {
        assertThat(status().getCode()).as("%s", status()).isEqualTo(code);
        return List.copyOf(replies);
    }

    @Override
    public void onNext(T reply) {
        replies.add(reply);
    }

    @Override
    public void onError(Throwable failure) {
        end.complete(Status.fromThrowable(failure));
    }

    @Override
    public void onCompleted() {
        end.complete(Status.OK);
    }
}
