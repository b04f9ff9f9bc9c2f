package dev.cef.runtime.service;

import dev.cef.runtime.CallException;
import dev.cef.runtime.Caller;
import dev.cef.runtime.deployment.FeedStream;
import dev.cef.v1.FeedResponse;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answering side of a Feed stream, and its flow control. A request is read only while the client keeps up and
 * little is in flight, so a client that never reads holds one window of responses and no more.
 */
final class ResponseQueue {

    private final Caller<FeedResponse> call;
    private final Runnable onClose;
    private final Deque<FeedResponse> unsent = new ArrayDeque<>();
    private long inFlight;
    private boolean asked;
    private boolean ending;
    private @Nullable CallException failure;
    private boolean closed;

    ResponseQueue(Caller<FeedResponse> call, Runnable onClose) {
        this.call = call;
        this.onClose = onClose;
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
    synchronized void end(@Nullable CallException cause) {
        ending = true;
        failure = failure == null ? cause : failure;
        pump();
    }

    /** Ends it without waiting for the client to read. */
    synchronized void endNow(CallException cause) {
        while (!closed && !unsent.isEmpty()) {
            call.send(unsent.removeFirst());
        }
        if (!closed) {
            close();
            call.fail(failure == null ? cause : failure);
        }
    }

    synchronized void pump() {
        while (!closed && !unsent.isEmpty() && call.isReady()) {
            call.send(unsent.removeFirst());
        }
        if (closed || !unsent.isEmpty()) {
            return;
        }
        if (ending && inFlight == 0) {
            close();
            if (failure == null) {
                call.complete();
            } else {
                call.fail(failure);
            }
        } else if (!ending && !asked && inFlight < FeedStream.WINDOW && call.isReady()) {
            asked = true;
            call.requestNext();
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
