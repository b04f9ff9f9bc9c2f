package dev.cef.runtime.deployment;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.monitor.KeyMonitor;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.message.BatchReader;
import dev.cef.runtime.message.BatchShapes;
import dev.cef.runtime.message.Reply;
import dev.cef.runtime.stored.Entry;
import dev.cef.runtime.stored.PastRevision;
import dev.cef.v1.Deployment;
import dev.cef.v1.Revision;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that a deployment remembers. The same entries, applied to the same state, give the same responses. */
final class DeploymentState {
    private static final int KEY_BYTES = 76;
    private static final int HELD_BYTES = 160;
    private static final int SAMPLED_KEYS = 16;
    private static final int EVENTS_BETWEEN_SAMPLES = 10_000;

    final RevisionList revisions;
    final Lasting lasting;
    final Producers producers;
    final DeploymentEngine run;
    private Deployment description;
    private int sampledAt;
    private long sampledAtEvent;
    private long bytesPerKey;

    DeploymentState(DeploymentPlan plan, Planner planner, RevisionList revisions, Lasting lasting) {
        this.revisions = revisions;
        this.lasting = lasting;
        producers = lasting.producers();
        run = new DeploymentEngine(plan, planner, lasting);
        description = DeploymentDescriber.fixed(run, revisions.current().getRevision());
    }

    Deployment describe() {
        return DeploymentDescriber.current(description, run, lasting);
    }

    /** See {@link DeploymentEngine#setCandidate}. */
    void setCandidate(@Nullable Candidate candidate) {
        run.setCandidate(candidate);
        description = DeploymentDescriber.fixed(run, revisions.current().getRevision());
        sampledAt = 0;
    }

    /** The revision that runs, as it would be kept if it were replaced now. */
    PastRevision asRevision() {
        Revision.Builder about =
                revisions.current().toBuilder().setModelSummary(run.plan.run().describe());
        if (run.plan.run().forecasts()) {
            about.setThreshold(run.plan.threshold())
                    .setScore(ScoreMessages.of(run, true).toBuilder().clearCandidate());
        }
        return PastRevision.newBuilder()
                .setAbout(about)
                .setDefinition(run.plan.definition())
                .build();
    }

    /** Whether the entry has a request with a number that was not taken before. */
    boolean isNew(Entry entry) {
        return entry.hasRequest()
                && entry.getSequence() + BatchShapes.numbers(entry.getRequest()) - 1
                        > producers.taken(entry.getProducer());
    }

    /** For an entry that {@link #isNew}, with what {@link DeploymentEngine#events} gave for it. */
    List<Reply> apply(Entry entry, @Nullable BatchReader events, ServiceLimits limits) {
        String producer = entry.getProducer();
        int known = (int) Math.max(0, producers.taken(producer) + 1 - entry.getSequence());
        List<Reply> responses = run.take(entry, events, known);
        if (!producer.isEmpty()) {
            producers.forget(entry.getDisplaced());
            producers.confirm(producer, entry.getConfirmed());
            producers.took(producer, responses);
            producers.trim(limits.get(ServiceLimit.KEPT_BYTES));
        }
        return responses;
    }

    void replay(Entry entry, ServiceLimits limits) {
        if (entry.hasRequest()) {
            apply(entry, run.events(entry), limits);
            lasting.alerts().trim(limits.get(ServiceLimit.ALERT_BYTES));
            run.takeRefusal();
        } else if (entry.hasSetTime()) {
            run.setTime(entry.getSetTime());
        } else if (entry.hasDelivered()) {
            lasting.outbox().replay(entry.getDelivered());
        } else if (entry.hasAcknowledge()) {
            run.keys.acknowledge(entry.getAcknowledge());
        } else {
            producers.confirm(entry.getProducer(), entry.getConfirmed());
        }
    }

    /** What one more key would take, less its characters. */
    long bytesPerKey() {
        return Math.max(KEY_BYTES, bytesPerKey);
    }

    /** An estimate of the heap that it takes, less the model. A few keys are weighed now and then, and whenever their number has doubled or halved. */
    long memory() {
        Engine engine = run.engine;
        int keys = engine.liveKeys();
        if (keys > 2L * sampledAt
                || keys < sampledAt / 2
                || lasting.counts().getEvents() > sampledAtEvent + EVENTS_BETWEEN_SAMPLES) {
            sampledAt = keys;
            sampledAtEvent = lasting.counts().getEvents();
            bytesPerKey = engines().mapToLong(DeploymentState::weighKey).sum();
        }
        Adaptation adaptation = engine.adaptation();
        return keys * bytesPerKey
                + engine.keyBytes()
                + (adaptation == null ? 0 : adaptation.bytes())
                + (long) HELD_BYTES * run.order().held()
                + bytesOfMonitor(engine)
                + bytesOfMonitor(run.candidateEngine())
                + lasting.bytes()
                + revisions.bytes();
    }

    private Stream<Engine> engines() {
        return Stream.concat(Stream.of(run.engine), Stream.ofNullable(run.candidateEngine()));
    }

    private static long weighKey(Engine engine) {
        return KEY_BYTES
                + (long) engine.keys()
                        .limit(SAMPLED_KEYS)
                        .mapToInt(key -> requireNonNull(engine.save(key)).length)
                        .average()
                        .orElse(0);
    }

    private static long bytesOfMonitor(@Nullable Engine engine) {
        KeyMonitor monitor = engine == null ? null : engine.monitor();
        return monitor == null ? 0 : monitor.bytes();
    }
}
