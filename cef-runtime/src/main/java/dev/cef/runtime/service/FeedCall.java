package dev.cef.runtime.service;

import com.google.protobuf.ByteString;
import dev.cef.domain.fault.Words;
import dev.cef.runtime.Call;
import dev.cef.runtime.CallException;
import dev.cef.runtime.Caller;
import dev.cef.runtime.MemoryBudget;
import dev.cef.runtime.ReceivedRequest;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.deployment.DeploymentRunner;
import dev.cef.runtime.deployment.FeedStream;
import dev.cef.runtime.deployment.Planner;
import dev.cef.runtime.message.BatchShapes;
import dev.cef.runtime.message.Reply;
import dev.cef.runtime.stored.Entry;
import dev.cef.v1.Emit;
import dev.cef.v1.FeedRequest;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Open;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** One Feed stream: it checks and numbers each request, and hands it to the deployments that it is for. */
final class FeedCall implements Call.WithRequests<ReceivedRequest>, FeedStream {
    /** A request weighs its bytes, and about what it and its results take in the heap. */
    private static final int REQUEST_WEIGHT = 2048;

    private static final int COLUMN_ROW_WEIGHT = 24;
    private static final int RESULT_WEIGHT = 160;

    private final Deployments deployments;
    private final ServiceLimits limits;
    private final ResponseQueue queue;
    private volatile Map<String, DeploymentRunner> runners = Map.of();
    private volatile Open open = Open.getDefaultInstance();

    /** The last number of the previous request; at first the highest that any of the deployments has taken. */
    private final AtomicLong previous = new AtomicLong();

    /** The set holds the call for as long as it is open. */
    FeedCall(
            Deployments deployments,
            ServiceLimits limits,
            MemoryBudget traffic,
            Caller<FeedResponse> call,
            Set<FeedCall> calls) {
        this.deployments = deployments;
        this.limits = limits;
        queue = new ResponseQueue(call, traffic, () -> {
            calls.remove(this);
            leave();
        });
    }

    ResponseQueue queue() {
        return queue;
    }

    @Override
    public void onRequest(ReceivedRequest received) {
        try {
            CallException.checkKnown(received.request());
            if (runners.isEmpty()) {
                begin(received.request());
            } else {
                pass(received.request(), received.bytes());
            }
            queue.pump();
        } catch (RuntimeException e) {
            queue.end(CallException.from(e));
        }
    }

    @Override
    public void onReady() {
        queue.pump();
    }

    @Override
    public void onCancel() {
        queue.close();
    }

    @Override
    public void onRequestsEnded() {
        queue.end(null);
    }

    @Override
    public Open open() {
        return open;
    }

    @Override
    public void answer(List<Reply> responses, long weight) {
        if (!responses.isEmpty() && !responses.get(0).hasContent()) {
            previous.accumulateAndGet(responses.get(0).message().getOpened().getTaken(), Math::max);
        }
        queue.answer(responses, weight);
    }

    @Override
    public void fail(CallException cause) {
        queue.end(cause);
    }

    @Override
    public void abandon(CallException cause) {
        queue.abandon(cause);
    }

    private void begin(FeedRequest request) {
        Open asked = request.getOpen();
        CallException.checkKnown(asked);
        if (asked.getDeploymentsCount() == 0) {
            throw CallException.invalid("a stream's first request must be 'open', and name at least one deployment");
        } else if (asked.getEmit() == Emit.UNRECOGNIZED) {
            throw CallException.invalid(
                    "unknown emit " + asked.getEmitValue() + "; give EMIT_ALL, EMIT_ALERTS or EMIT_CHANGES");
        }
        Planner.checkName("producer", asked.getProducer());
        Map<String, DeploymentRunner> found = new LinkedHashMap<>();
        asked.getDeploymentsList().forEach(name -> found.put(name, deployments.find(asked.getNamespace(), name)));
        checkOpened(request.getReceivedMap().keySet(), found);
        open = asked;
        runners = found;
        // Each fills the window, so that no request is read before all have said what they have taken.
        if (queue.admit(WINDOW * found.size())) {
            found.forEach(
                    (name, runner) -> runner.open(this, request.getReceivedMap().get(name), WINDOW));
        }
    }

    private void pass(FeedRequest request, ByteString bytes) {
        if (request.hasOpen()) {
            throw CallException.invalid("the stream is already open; send 'open' once");
        } else if (request.hasBatch()) {
            BatchShapes.check(request.getBatch(), limits);
        } else if (request.hasEvent()) {
            BatchShapes.check(request.getEvent());
        }
        checkOpened(request.getDeploymentsList(), runners);
        checkOpened(request.getReceivedMap().keySet(), runners);
        int count = BatchShapes.numbers(request);
        long first = count == 0 ? 0 : number(request, count);
        Map<DeploymentRunner, Entry> entries = new LinkedHashMap<>();
        runners.forEach((name, runner) -> {
            Entry.Builder entry = Entry.newBuilder()
                    .setProducer(open.getProducer())
                    .setConfirmed(request.getReceivedOrDefault(name, 0));
            if (count > 0
                    && (request.getDeploymentsCount() == 0
                            || request.getDeploymentsList().contains(name))) {
                entry.setRequest(request)
                        .setSequence(first)
                        .setEmit(open.getEmit())
                        .setDistribution(open.getDistribution())
                        .setWhy(open.getWhy())
                        .setLongestKey((int) limits.get(ServiceLimit.KEY_LENGTH))
                        .setColumns(open.getBatchResults());
            }
            if (entry.hasRequest() || entry.getConfirmed() > 0) {
                entries.put(runner, entry.build());
            }
        });
        long weight = REQUEST_WEIGHT
                + (long) bytes.size()
                + (long) count * (open.getBatchResults() ? COLUMN_ROW_WEIGHT : RESULT_WEIGHT);
        if (queue.reserve(Planner.namespace(open.getNamespace()), weight * entries.size())) {
            entries.forEach((runner, entry) -> runner.feed(this, entry, bytes, weight));
        }
    }

    private long number(FeedRequest request, int count) {
        long first = request.getSequence() == 0 ? previous.get() + 1 : request.getSequence();
        if (first < 0 || first + count < 0) {
            throw CallException.invalid(
                    "the sequence " + Long.toUnsignedString(first) + " is too high; keep numbers below 2^63 - 1");
        }
        previous.set(first + count - 1);
        return first;
    }

    private void leave() {
        runners.values().forEach(runner -> runner.leave(this));
    }

    private static void checkOpened(Collection<String> names, Map<String, DeploymentRunner> opened) {
        for (String name : names) {
            if (!opened.containsKey(name)) {
                throw CallException.invalid("the stream has not opened " + Words.quote(name) + "; name one of "
                        + Words.list(opened.keySet()));
            }
        }
    }
}
