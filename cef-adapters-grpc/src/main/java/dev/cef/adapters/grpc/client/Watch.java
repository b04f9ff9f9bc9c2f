package dev.cef.adapters.grpc.client;

import dev.cef.v1.ForecastingGrpc;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;

/** A deployment's alerts, each once and in order, across broken connections. One thread reads; any may close. */
public final class Watch implements AutoCloseable {
    private final Channel channel;
    private final Outage outage;
    private WatchRequest request;
    private volatile BlockingClientCall<?, WatchResponse> call;
    private volatile boolean closed;

    private Watch(Channel channel, Outage outage, WatchRequest request) {
        this.channel = channel;
        this.outage = outage;
        this.request = request;
        call = ForecastingGrpc.newBlockingV2Stub(channel).watch(request);
    }

    static Watch start(Channel channel, Outage outage, WatchRequest request) {
        Watch watch = new Watch(channel, outage, request);
        watch.read();
        return watch;
    }

    /**
     * Waits for a response that has results. Store its position to go on from there in another run. Once the watch is
     * closed, this fails with CANCELLED.
     */
    public WatchResponse next() {
        WatchResponse response = read();
        while (response.getResultsCount() == 0) {
            response = read();
        }
        return response;
    }

    @Override
    public void close() {
        closed = true;
        call.cancel("the watch is closed", null);
    }

    private WatchResponse read() {
        while (!closed) {
            Status failure = Status.UNAVAILABLE.withDescription("the server ended the watch");
            try {
                WatchResponse response = call.read();
                if (response != null) {
                    outage.over();
                    request =
                            request.toBuilder().setAfter(response.getPosition()).build();
                    return response;
                }
            } catch (StatusException e) {
                failure = e.getStatus();
            } catch (InterruptedException e) {
                close();
                throw Outage.interrupted(e);
            }
            outage.sleepAfter(failure);
            call = ForecastingGrpc.newBlockingV2Stub(channel).watch(request);
        }
        close();
        throw Status.CANCELLED.withDescription("the watch is closed").asRuntimeException();
    }
}
