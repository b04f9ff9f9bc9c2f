package dev.cef.runtime.deployment;

import com.google.protobuf.ByteString;
import dev.cef.domain.fault.Words;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServerLog;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.message.BatchReader;
import dev.cef.runtime.message.Reply;
import dev.cef.runtime.stored.Entry;
import dev.cef.v1.Deployment;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Field;
import dev.cef.v1.Opened;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The commit protocol of a deployment's Feed streams: no client hears of a result that a crash could take back.
 *
 * <p>The idea is group commit. A request is run against the state, appended to the log, and its answer is queued. One
 * sync then covers all {@link PendingAnswers}, which are then sent. The engine is deterministic, so replaying
 * the log after a crash gives the same responses.
 *
 * <p>What stays true:
 *
 * <ul>
 *   <li>An answer is sent only after its request is on the disk. If the sync fails, its stream fails in its place.
 *   <li>Only requests that ran to their end are logged. One that fails half-way discards the state.
 *   <li>A number that a producer has used before is passed over, so a request that is sent again counts once.
 *   <li>After one of a stream's requests has failed, none of its later ones is taken.
 * </ul>
 */
final class FeedCommitter {
    final PendingAnswers answers;

    private final JournaledState journaled;
    private final ServiceLimits limits;
    private final Admission admission;

    /** The streams from which requests are taken, each with the fields that it was told. */
    private final Map<FeedStream, List<Field>> streams = new HashMap<>();

    private final Map<String, FeedStream> byProducer = new HashMap<>();

    FeedCommitter(JournaledState journaled, ServiceLimits limits, DeploymentMeters meters, Admission admission) {
        this.admission = admission;
        this.journaled = journaled;
        this.limits = limits;
        answers = new PendingAnswers(journaled, meters, this::fail);
    }

    /** Gives the stream's first responses. Call only when no answer is still waiting to be sent. */
    List<Reply> open(FeedStream stream, @Nullable Long received) {
        DeploymentState state = journaled.state();
        Deployment deployment = state.describe();
        String producer = stream.open().getProducer();
        long taken = state.producers.taken(producer);
        List<Reply> responses = new ArrayList<>();
        responses.add(Reply.of(FeedResponse.newBuilder()
                .setDeployment(deployment.getName())
                .setOpened(Opened.newBuilder().setDeployment(deployment).setTaken(taken))
                .build()));
        if (!producer.isEmpty()) {
            if (received != null) {
                responses.addAll(state.producers.after(producer, received));
                if (taken
                        > Math.max(received, responses.get(responses.size() - 1).number())) {
                    responses.add(nothingNew(state, producer));
                }
            }
            FeedStream former = byProducer.get(producer);
            if (former != null) {
                fail(
                        former,
                        new CallException(
                                Reason.ABORTED,
                                "another stream took over the producer " + Words.quote(producer)
                                        + "; give each source its own name"));
            }
            byProducer.put(producer, stream);
        }
        streams.put(stream, deployment.getFieldsList());
        return responses;
    }

    void leave(FeedStream stream) {
        streams.remove(stream);
        byProducer.remove(stream.open().getProducer(), stream);
    }

    void failAll(CallException cause) {
        List.copyOf(streams.keySet()).forEach(stream -> fail(stream, cause));
    }

    /** Once a request has failed, the stream's later ones are dropped: else their numbers would pass over it. */
    void take(FeedStream stream, Entry entry, ByteString request, long weight, long arrival) {
        List<Reply> responses = List.of();
        try {
            if (streams.containsKey(stream)) {
                responses = run(stream, entry, request);
            }
        } catch (RuntimeException | Error e) {
            fail(stream, CallException.from(e));
        }
        answers.add(new PendingAnswers.Answer(stream, responses, weight, arrival));
    }

    /** Applies an entry that no stream sent, and returns when it is on the disk. Call only when no answer is still waiting to be sent. */
    void record(Entry entry) {
        try {
            journaled.state().replay(entry, limits);
        } catch (RuntimeException | Error e) {
            journaled.discard();
            throw e;
        }
        journaled.append(entry, ByteString.EMPTY);
        journaled.sync();
    }

    /** For an entry whose loss only repeats work. While there are feeds, it rides with their next sync. */
    void note(Entry entry) {
        journaled.state();
        append(entry, ByteString.EMPTY);
        if (streams.isEmpty()) {
            answers.syncAll();
        }
    }

    private List<Reply> run(FeedStream stream, Entry asked, ByteString request) {
        DeploymentState state = journaled.state();
        String producer = asked.getProducer();
        if (!state.isNew(asked)) {
            if (state.producers.confirm(producer, asked.getConfirmed())) {
                append(
                        Entry.newBuilder()
                                .setProducer(producer)
                                .setConfirmed(asked.getConfirmed())
                                .build(),
                        ByteString.EMPTY);
            }
            return asked.hasRequest() ? List.of(nothingNew(state, producer)) : List.of();
        }
        Entry entry = withRoom(state.producers, asked);
        BatchReader events = events(stream, state, entry);
        if (events != null) {
            admission.checkBefore(state, events, request.size());
        }
        List<Reply> responses;
        try {
            int before = state.run.load();
            responses = state.apply(entry, events, limits);
            admission.checkAfter(state, before);
        } catch (RuntimeException | Error e) {
            journaled.discard();
            answers.syncAll();
            throw e;
        }
        append(entry, request);
        String refusal = state.run.takeRefusal();
        if (refusal != null) {
            ServerLog.refusal(state.run.plan.title() + ": " + refusal);
        }
        return responses;
    }

    private @Nullable BatchReader events(FeedStream stream, DeploymentState state, Entry entry) {
        try {
            return state.run.events(entry);
        } catch (CallException e) {
            if (e.reason() == Reason.CONFLICT
                    && !state.describe().getFieldsList().equals(streams.get(stream))) {
                throw new CallException(Reason.ABORTED, "the deployment changed its fields, and " + e.getMessage());
            }
            throw e;
        }
    }

    private Entry withRoom(Producers producers, Entry entry) {
        String producer = entry.getProducer();
        if (producer.isEmpty()
                || producers.size() < limits.get(ServiceLimit.PRODUCERS)
                || producers.taken(producer) > 0) {
            return entry;
        }
        String idle = producers.longestIdle(byProducer::containsKey);
        if (idle == null) {
            throw limits.exceeded(ServiceLimit.PRODUCERS, "close another producer's stream");
        }
        if (!Producers.isOneOff(idle)) {
            ServerLog.refusal("forgot the idle producer " + Words.quote(idle)
                    + ", so what it sends again will count twice; raise " + ServiceLimit.PRODUCERS.flag());
        }
        return entry.toBuilder().setDisplaced(idle).build();
    }

    private void append(Entry entry, ByteString request) {
        try {
            journaled.append(entry, request);
        } catch (CallException e) {
            answers.retract(e);
            throw e;
        }
    }

    private void fail(FeedStream stream, CallException cause) {
        leave(stream);
        stream.fail(cause);
    }

    private static Reply nothingNew(DeploymentState state, String producer) {
        return Reply.of(FeedResponse.newBuilder()
                .setDeployment(state.run.plan.name())
                .setThrough(state.producers.taken(producer))
                .build());
    }
}
