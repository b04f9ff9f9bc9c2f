package dev.cef.runtime.service;

import dev.cef.runtime.CallException;
import dev.cef.runtime.Caller;
import dev.cef.runtime.MemoryBudget;
import dev.cef.runtime.deployment.FeedStream;
import dev.cef.runtime.message.Reply;
import dev.cef.v1.FeedResponse;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answering side of a Feed stream, and its flow control. A request is read only while the client keeps up and
 * little is in flight, so a client that never reads holds one window of responses and no more. That is charged to its namespace until it has been sent, and a namespace that is short of room reads one request of a stream at a time.
 */
final class ResponseQueue {

    private final Caller<FeedResponse> call;
    private final Runnable onClose;
    private final Deque<Reply> unsent = new ArrayDeque<>();
    private final MemoryBudget budget;
    private String namespace = "";

    /** Of the budget: for the work in flight, and for the responses that are not yet sent. */
    private long reserved;

    private long inFlight;
    private boolean asked;
    private boolean ending;
    private @Nullable CallException failure;
    private boolean closed;

    ResponseQueue(Caller<FeedResponse> call, MemoryBudget budget, Runnable onClose) {
        this.budget = budget;
        this.call = call;
        this.onClose = onClose;
    }

    /** As {@link #admit}, and it refuses work for which the namespace has no room. */
    synchronized boolean reserve(String owner, long weight) {
        if (ending) {
            return false;
        }
        namespace = owner;
        budget.reserve(
                namespace,
                weight,
                "this request was not taken; read the responses of all streams, send smaller batches");
        reserved += weight;
        return admit(weight);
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

    synchronized void answer(List<Reply> responses, long weight) {
        inFlight -= weight;
        if (!closed) {
            unsent.addAll(responses);
            charge(reserved + responses.stream().mapToLong(Reply::packedBytes).sum());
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
            call.send(unsent.removeFirst().message());
        }
        if (!closed) {
            close();
            call.fail(failure == null ? cause : failure);
        }
    }

    synchronized void pump() {
        while (!closed && !unsent.isEmpty() && call.isReady()) {
            call.send(unsent.removeFirst().message());
        }
        if (unsent.isEmpty()) {
            charge(Math.min(reserved, inFlight));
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
        } else if (!ending && !asked && hasWindow() && call.isReady()) {
            asked = true;
            call.requestNext();
        }
    }

    /** For a stream whose work in flight will never be answered. */
    synchronized void abandon(CallException cause) {
        endNow(cause);
        charge(0);
    }

    private boolean hasWindow() {
        return inFlight == 0 || (inFlight < FeedStream.WINDOW && budget.room(namespace) > budget.used(namespace));
    }

    private void charge(long bytes) {
        if (bytes != reserved) {
            budget.add(namespace, bytes - reserved);
            reserved = bytes;
        }
    }

    synchronized void close() {
        if (!closed) {
            closed = true;
            ending = true;
            unsent.clear();
            charge(Math.min(reserved, inFlight));
            onClose.run();
        }
    }
}
