package dev.cef.adapters.grpc.client;

import io.grpc.ManagedChannel;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandshakeTimeoutException;
import java.io.IOException;
import java.time.Duration;
import javax.net.ssl.SSLHandshakeException;

/** Decides whether one call tries again, and when. For one thread at a time. */
final class Outage {
    private static final long FIRST_PAUSE_MILLIS = 20;
    private static final long LONGEST_PAUSE_MILLIS = 200;

    private final ManagedChannel channel;
    private final Duration patience;
    private long since;
    private long pause;

    Outage(ManagedChannel channel, Duration patience) {
        this.channel = channel;
        this.patience = patience;
    }

    /** The server answers again, so the next outage gets all of the patience. */
    void over() {
        pause = 0;
    }

    /** Gives the milliseconds to wait before the next try, or throws the failure if there is to be none. */
    long pauseAfter(Status failure) {
        if (!mayPass(failure) || channel.isShutdown()) {
            throw failure.asRuntimeException();
        }
        if (pause == 0) {
            since = System.nanoTime();
        }
        if (Duration.ofNanos(System.nanoTime() - since).compareTo(patience) >= 0) {
            throw Status.UNAVAILABLE
                    .withDescription(failure.getDescription())
                    .withCause(failure.getCause())
                    .asRuntimeException();
        }
        // Left alone, the channel would wait ever longer between its own tries, and miss a server that is back.
        channel.resetConnectBackoff();
        pause = Math.min(LONGEST_PAUSE_MILLIS, Math.max(FIRST_PAUSE_MILLIS, 2 * pause));
        return pause;
    }

    void sleepAfter(Status failure) {
        try {
            Thread.sleep(pauseAfter(failure));
        } catch (InterruptedException e) {
            throw interrupted(e);
        }
    }

    /** As gRPC's own blocking calls answer an interrupt. */
    static StatusRuntimeException interrupted(InterruptedException cause) {
        Thread.currentThread().interrupt();
        return Status.CANCELLED.withDescription("interrupted").withCause(cause).asRuntimeException();
    }

    /** gRPC calls a refused certificate UNAVAILABLE too, but waiting does not mend that. */
    private static boolean mayPass(Status failure) {
        for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
            if (cause instanceof NotSslRecordException
                    || (cause instanceof SSLHandshakeException && !(cause instanceof SslHandshakeTimeoutException))) {
                return false;
            }
        }
        return failure.getCode() == Status.Code.UNAVAILABLE || failure.getCause() instanceof IOException;
    }
}
