package dev.cef.adapters.grpc.service;

import dev.cef.adapters.grpc.deployment.Feeder;
import dev.cef.v1.FeedResponse;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answering side of a Feed stream, and its flow control. A request is read only while the client keeps up and
 * little is in flight, so a client that never reads holds one window of responses and no more.
 */
final class Outbox {
    private static final int READY_BYTES = 1 << 18;

    private final ServerCallStreamObserver<FeedResponse> call;
    private final Runnable onClose;
    private final Deque<FeedResponse> unsent = new ArrayDeque<>();
    private long inFlight;
    private boolean asked;
    private boolean ending;
    private @Nullable StatusRuntimeException failure;
    private boolean closed;

    Outbox(ServerCallStreamObserver<FeedResponse> call, Runnable onClose) {
        this.call = call;
        this.onClose = onClose;
    }

    /** Within the call's handler. */
    void start() {
        call.disableAutoRequest();
        call.setOnReadyThreshold(READY_BYTES);
        call.setOnReadyHandler(this::pump);
        call.setOnCancelHandler(this::close);
        pump();
    }

    /** A request has come, with this much work in all. False if the stream is ending, and the work must not be done. */
    synchronized boolean admit(long weight) {
        if (ending) {
            return false;
        }
        inFlight += weight;
        asked = false;
        return true;
    }

    synchronized void answer(List<FeedResponse> responses, long weight) {
        inFlight -= weight;
        if (!closed) {
            unsent.addAll(responses);
        }
        pump();
    }

    /** Ends the stream once all that is in flight is answered; with the first failure, if there is any by then. */
    synchronized void end(@Nullable StatusRuntimeException cause) {
        ending = true;
        failure = failure == null ? cause : failure;
        pump();
    }

    /** Ends it without waiting for the client to read. */
    synchronized void endNow(StatusRuntimeException cause) {
        while (!closed && !unsent.isEmpty()) {
            call.onNext(unsent.removeFirst());
        }
        if (!closed) {
            close();
            call.onError(failure == null ? cause : failure);
        }
    }

    synchronized void pump() {
        while (!closed && !unsent.isEmpty() && call.isReady()) {
            call.onNext(unsent.removeFirst());
        }
        if (closed || !unsent.isEmpty()) {
            return;
        }
        if (ending && inFlight == 0) {
            close();
            if (failure == null) {
                call.onCompleted();
            } else {
                call.onError(failure);
            }
        } else if (!ending && !asked && inFlight < Feeder.WINDOW && call.isReady()) {
            asked = true;
            call.request(1);
        }
    }

    synchronized void close() {
        if (!closed) {
            closed = true;
            ending = true;
            unsent.clear();
            onClose.run();
        }
    }
}
