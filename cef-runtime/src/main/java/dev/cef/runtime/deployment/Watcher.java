package dev.cef.runtime.deployment;

import dev.cef.domain.port.Emit;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.Caller;
import dev.cef.v1.Result;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import java.util.concurrent.TimeUnit;

/** One Watch stream's place among a deployment's alerts. It holds none of them, so a slow one costs nothing. */
public final class Watcher {
    private static final int MOST_ALERTS = 1024;
    private static final int MOST_BYTES = 1 << 18;

    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final WatchRequest request;
    private final Emit emit;
    private final Caller<WatchResponse> out;
    private long position;
    private long told;
    private volatile boolean ended;

    /** By {@link System#nanoTime}, until when it counts as reading. */
    private long readingUntil = System.nanoTime();

    public Watcher(WatchRequest request, Caller<WatchResponse> out) {
        this.request = request;
        this.out = out;
        emit = switch (request.getEmit()) {
            case EMIT_UNSPECIFIED, EMIT_ALERTS -> Emit.ALERTS;
            case EMIT_CHANGES -> Emit.CHANGES;
            default ->
                throw CallException.invalid(
                        "a watch takes EMIT_ALERTS or EMIT_CHANGES; every forecast goes only to the stream that feeds");
        };
    }

    void start(AlertRing alerts) {
        position =
                !request.hasAfter() ? alerts.latest() : request.getAfter() == 0 ? alerts.dropped() : request.getAfter();
        if (position < 0 || position > alerts.latest()) {
            throw new CallException(
                    Reason.OUT_OF_RANGE,
                    "the alerts have only come to position " + alerts.latest()
                            + ", so the deployment was made anew; watch after 0");
        } else if (position < alerts.dropped()) {
            throw overtaken(alerts);
        }
        send(WatchResponse.newBuilder());
    }

    /** Sends as much as the client takes. Gives whether the watch goes on. */
    boolean catchUp(AlertRing alerts) {
        if (position < alerts.dropped()) {
            fail(overtaken(alerts));
        }
        while (!ended && position < alerts.latest() && out.isReady()) {
            readingUntil = System.nanoTime() + PATIENCE_NANOS;
            WatchResponse.Builder response = WatchResponse.newBuilder();
            long bytes = 0;
            while (position < alerts.latest() && response.getResultsCount() < MOST_ALERTS && bytes < MOST_BYTES) {
                position++;
                if (alerts.passes(position, emit)) {
                    Result result = alerts.result(position);
                    bytes += result.getSerializedSize();
                    response.addResults(result).addPositions(position);
                }
            }
            // A client that hears nothing for long would resume from a position that is no longer kept.
            if (response.getResultsCount() > 0 || position - told >= MOST_ALERTS) {
                send(response);
            }
        }
        return !ended;
    }

    /** Whether it has alerts yet to read, and has read some of late. */
    boolean isCatchingUp(AlertRing alerts) {
        return position < alerts.latest() && readingUntil - System.nanoTime() > 0;
    }

    synchronized void fail(CallException cause) {
        if (!ended) {
            ended = true;
            out.fail(cause);
        }
    }

    private void send(WatchResponse.Builder response) {
        told = position;
        out.send(response.setPosition(position).build());
    }

    private static CallException overtaken(AlertRing alerts) {
        return new CallException(
                Reason.OUT_OF_RANGE,
                "the alerts up to position " + alerts.dropped()
                        + " are no longer kept; watch after 0 for those that are; read faster, or raise --max-alert-bytes");
    }
}
