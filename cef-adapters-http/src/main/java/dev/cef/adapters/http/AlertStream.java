package dev.cef.adapters.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cef.domain.fault.Words;
import dev.cef.domain.language.syntax.SettingValues;
import dev.cef.domain.monitor.Throttle;
import dev.cef.runtime.Call;
import dev.cef.runtime.CallException;
import dev.cef.runtime.Caller;
import dev.cef.runtime.DeploymentService;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.message.ThrottledResults;
import dev.cef.v1.Deployment;
import dev.cef.v1.DescribeRequest;
import dev.cef.v1.Result;
import dev.cef.v1.WatchRequest;
import dev.cef.v1.WatchResponse;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A deployment's alerts as server-sent events. They are made into text on the connection's thread, so the deployment does not wait for that. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection, which ends the stream.
final class AlertStream implements Caller<WatchResponse> {
    static final String TYPE = "text/event-stream";

    /** A comment so often keeps proxies from closing a quiet stream. */
    private static final int HEARTBEAT_SECONDS = 15;

    private final HttpReply reply;
    private final Documents.RecordLines records;
    private final Throttle throttle;

    private final CompletableFuture<Call> watch = new CompletableFuture<>();

    /** Whether the last response has gone out. */
    private volatile boolean ready;

    private AlertStream(HttpCall call, Deployment deployment, Documents documents) {
        reply = call.reply;
        records = documents.records(deployment, Map.of());
        long nanos = call.option("throttle").map(SettingValues::duration).orElse(0L);
        if (nanos > 0 && !deployment.hasTime()) {
            throw new HttpFault(
                    409, "throttle counts in the events' time, and the pattern has none; name its field under 'time'");
        }
        throttle = new Throttle(nanos);
    }

    static Consumer<HttpCall> handler(DeploymentService service, Documents documents, ServiceLimits limits) {
        Semaphore places = new Semaphore((int) limits.get(ServiceLimit.STREAMS));
        return call -> {
            WatchRequest.Builder request =
                    Routes.named(call, WatchRequest.newBuilder()).setEmit(call.emit());
            String after = call.headers.get("Last-Event-ID", call.options.getOrDefault("after", ""));
            if (!after.isEmpty()) {
                request.setAfter(HttpCall.count("Last-Event-ID", after));
            }
            AlertStream stream = new AlertStream(
                    call,
                    service.describe(
                            Routes.named(call, DescribeRequest.newBuilder()).build()),
                    documents);
            if (!places.tryAcquire()) {
                throw limits.exceeded(ServiceLimit.STREAMS, "try again when one has ended");
            }
            stream.start(() -> service.watch(request.build(), stream), places);
        };
    }

    private void start(Supplier<Call> watching, Semaphore places) {
        try {
            watch.complete(watching.get());
        } catch (RuntimeException e) {
            places.release();
            throw e;
        }
        Future<?> heartbeat = reply.channel
                .eventLoop()
                .scheduleWithFixedDelay(
                        () -> {
                            if (ready) {
                                reply.write(":\n\n".getBytes(UTF_8));
                            }
                        },
                        HEARTBEAT_SECONDS,
                        HEARTBEAT_SECONDS,
                        TimeUnit.SECONDS);
        reply.channel.closeFuture().addListener(closed -> {
            heartbeat.cancel(false);
            places.release();
            watch.join().onCancel();
        });
    }

    @Override
    public boolean isReady() {
        return ready;
    }

    @Override
    public void requestNext() {
        throw new IllegalStateException("a watch has no further requests");
    }

    @Override
    public void send(WatchResponse response) {
        ready = false;
        reply.channel.eventLoop().execute(() -> {
            if (!reply.hasStarted()) {
                reply.header("X-Accel-Buffering", "no");
                reply.start(TYPE);
            }
            reply.write(text(response).getBytes(UTF_8)).addListener(written -> {
                ready = written.isSuccess();
                watch.thenAccept(Call::onReady);
            });
        });
    }

    @Override
    public void complete() {
        fail(CallException.stopping());
    }

    /** A browser connects again when a stream ends, and then gets the failure as a status. */
    @Override
    public void fail(CallException cause) {
        ready = false;
        reply.channel.eventLoop().execute(() -> {
            if (reply.hasStarted()) {
                reply.write((": " + Words.plain(String.valueOf(cause.getMessage())) + "\n\n").getBytes(UTF_8));
                reply.finish();
            } else {
                reply.header("Connection", "close");
                reply.fail(HttpFault.from(cause));
            }
            reply.closeWhenWritten();
        });
    }

    /** An id without data moves a client's place on, and is no event. */
    private String text(WatchResponse response) {
        StringBuilder text = new StringBuilder();
        for (int index = 0; index < response.getResultsCount(); index++) {
            Result result = response.getResults(index);
            if (ThrottledResults.passes(throttle, result)) {
                text.append("id: ")
                        .append(response.getPositions(index))
                        .append("\ndata: ")
                        .append(records.of(result))
                        .append("\n\n");
            }
        }
        return text.isEmpty() ? "id: " + response.getPosition() + "\n\n" : text.toString();
    }
}
