package dev.cef.adapters.http;

import dev.cef.runtime.Call;
import dev.cef.runtime.CallException;
import dev.cef.runtime.Caller;
import dev.cef.runtime.DeploymentService;
import dev.cef.runtime.ReceivedRequest;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Opened;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Consumer;

/** A Feed stream for a thread that may wait. The runtime reads no faster than that thread sends, so what it answers is bounded too. */
final class FeedSession implements Caller<FeedResponse>, AutoCloseable {
    private enum Signal {
        ASKED,
        COMPLETE
    }

    /** Signals, responses and a failure, in the order in which they came. */
    private final BlockingQueue<Object> heard = new LinkedBlockingQueue<>();

    private final Call.WithRequests<ReceivedRequest> call;
    private int asked;

    FeedSession(DeploymentService service) {
        call = service.feed(this);
    }

    /** Sends the first request, and waits for the deployment's answer to it. */
    Opened open(FeedRequest request) {
        send(request, response -> {});
        Object next = take();
        while (!(next instanceof FeedResponse)) {
            next = take();
        }
        return ((FeedResponse) next).getOpened();
    }

    /** Waits until the runtime asks for it. */
    void send(FeedRequest request, Consumer<FeedResponse> meanwhile) {
        while (asked == 0) {
            if (take() instanceof FeedResponse response) {
                meanwhile.accept(response);
            }
        }
        asked--;
        call.onRequest(new ReceivedRequest(request, request.toByteString()));
    }

    /** Waits until all is answered. */
    void finish(Consumer<FeedResponse> meanwhile) {
        call.onRequestsEnded();
        for (Object next = take(); next != Signal.COMPLETE; next = take()) {
            if (next instanceof FeedResponse response) {
                meanwhile.accept(response);
            }
        }
    }

    @Override
    public void close() {
        call.onCancel();
    }

    @Override
    public boolean isReady() {
        return true;
    }

    @Override
    public void requestNext() {
        heard.add(Signal.ASKED);
    }

    @Override
    public void send(FeedResponse response) {
        heard.add(response);
    }

    @Override
    public void complete() {
        heard.add(Signal.COMPLETE);
    }

    @Override
    public void fail(CallException cause) {
        heard.add(cause);
    }

    private Object take() {
        try {
            Object next = heard.take();
            if (next instanceof CallException failure) {
                throw failure;
            }
            asked += next == Signal.ASKED ? 1 : 0;
            return next;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw CallException.stopping();
        }
    }
}
