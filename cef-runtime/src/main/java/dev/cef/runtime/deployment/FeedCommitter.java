package dev.cef.runtime.deployment;

import com.google.protobuf.ByteString;
import dev.cef.domain.fault.Words;
import dev.cef.runtime.CallException;
import dev.cef.runtime.CallException.Reason;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.message.BatchReader;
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

/** A deployment's Feed streams: it runs and logs their requests, and answers them once the log is on the disk. */
final class FeedCommitter {
    private record Answer(FeedStream feeder, List<FeedResponse> responses, long weight, long arrival) {}

    private final JournaledState keeper;
    private final ServiceLimits limits;
    private final DeploymentMeters meters;

    /** The streams from which requests are taken, each with the fields that it was told. */
    private final Map<FeedStream, List<Field>> feeders = new HashMap<>();

    private final Map<String, FeedStream> byProducer = new HashMap<>();
    private final List<Answer> owed = new ArrayList<>();
    private long owedWeight;

    FeedCommitter(JournaledState keeper, ServiceLimits limits, DeploymentMeters meters) {
        this.keeper = keeper;
        this.limits = limits;
        this.meters = meters;
    }

    /** Gives the stream's first responses. Nothing may be owed. */
    List<FeedResponse> open(FeedStream feeder, @Nullable Long received) {
        DeploymentState state = keeper.state();
        Deployment deployment = state.describe();
        String producer = feeder.open().getProducer();
        long taken = state.producers.taken(producer);
        List<FeedResponse> responses = new ArrayList<>();
        responses.add(FeedResponse.newBuilder()
                .setDeployment(deployment.getName())
                .setOpened(Opened.newBuilder().setDeployment(deployment).setTaken(taken))
                .build());
        if (!producer.isEmpty()) {
            if (received != null) {
                responses.addAll(state.producers.after(producer, received));
                if (taken
                        > Math.max(received, responses.get(responses.size() - 1).getThrough())) {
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
            byProducer.put(producer, feeder);
        }
        feeders.put(feeder, deployment.getFieldsList());
        return responses;
    }

    void leave(FeedStream feeder) {
        feeders.remove(feeder);
        byProducer.remove(feeder.open().getProducer(), feeder);
    }

    void failAll(CallException cause) {
        List.copyOf(feeders.keySet()).forEach(feeder -> fail(feeder, cause));
    }

    /** Once a request has failed, the stream's later ones are dropped: else their numbers would pass over it. */
    void take(FeedStream feeder, Entry entry, ByteString request, long weight, long arrival) {
        List<FeedResponse> responses = List.of();
        try {
            if (feeders.containsKey(feeder)) {
                responses = run(feeder, entry, request);
            }
        } catch (RuntimeException | Error e) {
            fail(feeder, CallException.from(e));
        }
        owed.add(new Answer(feeder, responses, weight, arrival));
        owedWeight += weight;
    }

    boolean owesMuch() {
        return owedWeight >= FeedStream.WINDOW / 2;
    }

    /** Syncs, if any answer rests on that. Then {@link #answer} may follow. */
    void sync() {
        if (owed.stream().anyMatch(answer -> !answer.responses().isEmpty())) {
            syncAll();
        }
    }

    void answer() {
        long now = System.nanoTime();
        for (Answer answer : owed) {
            if (!answer.responses().isEmpty()) {
                meters.answered(now - answer.arrival());
            }
            answer.feeder().answer(answer.responses(), answer.weight());
        }
        owed.clear();
        owedWeight = 0;
    }

    private List<FeedResponse> run(FeedStream feeder, Entry asked, ByteString request) {
        DeploymentState state = keeper.state();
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
        BatchReader events = events(feeder, state, entry);
        List<FeedResponse> responses;
        try {
            int before = state.run.load();
            responses = state.apply(entry, events, limits);
            // Only afterwards is it known how many episodes the same events have ended.
            if (state.run.load() > Math.max(before, limits.liveKeys())) {
                throw CallException.overLimit(
                        limits.liveKeys(),
                        "live keys and waiting events",
                        "this request was not taken; end episodes, give the pattern a gap",
                        "--max-live-keys");
            }
        } catch (RuntimeException | Error e) {
            keeper.discard();
            syncAll();
            throw e;
        }
        append(entry, request);
        return responses;
    }

    private @Nullable BatchReader events(FeedStream feeder, DeploymentState state, Entry entry) {
        try {
            return state.run.events(entry.getRequest());
        } catch (CallException e) {
            if (e.reason() == Reason.CONFLICT
                    && !state.describe().getFieldsList().equals(feeders.get(feeder))) {
                throw new CallException(
                        Reason.ABORTED,
                        "the deployment changed its fields, and "
                                + e.getMessage());
            }
            throw e;
        }
    }

    private Entry withRoom(Producers producers, Entry entry) {
        String producer = entry.getProducer();
        if (producer.isEmpty() || producers.size() < limits.producers() || producers.taken(producer) > 0) {
            return entry;
        }
        String idle = producers.longestIdle(byProducer::containsKey);
        if (idle == null) {
            throw CallException.overLimit(
                    limits.producers(), "producers", "close another producer's stream", "--max-producers");
        }
        return entry.toBuilder().setDisplaced(idle).build();
    }

    private void append(Entry entry, ByteString request) {
        try {
            keeper.append(entry, request);
        } catch (CallException e) {
            retract(e);
            throw e;
        }
    }

    private void syncAll() {
        try {
            keeper.sync();
        } catch (CallException e) {
            retract(e);
        }
    }

    /** What is owed may not be on the disk. */
    private void retract(CallException cause) {
        owed.forEach(answer -> fail(answer.feeder(), cause));
        owed.replaceAll(answer -> new Answer(answer.feeder(), List.of(), answer.weight(), answer.arrival()));
    }

    private void fail(FeedStream feeder, CallException cause) {
        leave(feeder);
        feeder.fail(cause);
    }

    private static FeedResponse nothingNew(DeploymentState state, String producer) {
        return FeedResponse.newBuilder()
                .setDeployment(state.run.plan.name())
                .setThrough(state.producers.taken(producer))
                .build();
    }
}
