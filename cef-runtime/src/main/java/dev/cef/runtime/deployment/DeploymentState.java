package dev.cef.runtime.deployment;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.learning.adapt.AdaptationStatus;
import dev.cef.domain.matching.pattern.MatchMeasure;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.message.BatchReader;
import dev.cef.runtime.message.BatchShapes;
import dev.cef.runtime.message.FieldMessages;
import dev.cef.runtime.message.Reply;
import dev.cef.runtime.stored.Entry;
import dev.cef.v1.Counts;
import dev.cef.v1.Deployment;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** All that a deployment remembers. The same entries, applied to the same state, give the same responses. */
final class DeploymentState {
    private static final int KEY_BYTES = 76;
    private static final int HELD_BYTES = 160;
    private static final int SAMPLED_KEYS = 16;
    private static final int EVENTS_BETWEEN_SAMPLES = 10_000;

    final long revision;
    final Counts.Builder counts;
    final AlertRing alerts;
    final Producers producers;
    final DeploymentEngine run;

    private final Deployment description;
    private int sampledAt;
    private long sampledAtEvent;
    private long bytesPerKey;

    DeploymentState(
            DeploymentPlan plan,
            Planner planner,
            long revision,
            Counts.Builder counts,
            AlertRing alerts,
            Producers producers) {
        this.revision = revision;
        this.counts = counts;
        this.alerts = alerts;
        this.producers = producers;
        run = new DeploymentEngine(plan, planner, counts, alerts);
        ForecastWindow within = ForecastWindow.of(plan.pattern().definition().forecast());
        Deployment.Builder described = FieldMessages.describe(run.engine.schema());
        if (plan.run().forecasts() && within.inTime()) {
            described.setWithinSeconds(within.nanos() / 1e9);
        } else if (plan.run().forecasts()) {
            described.setWithin(within.steps());
        }
        long every = plan.pattern().definition().forecast().everyNanos();
        if (plan.run().forecasts() && every > 0) {
            described.setEverySeconds(every / 1e9);
        }
        if (run.engine.shortestSpan() != Long.MAX_VALUE) {
            described.setShortestSpanNanos(run.engine.shortestSpan());
        }
        description = described
                .setKeyed(!plan.pattern().key().isEmpty())
                .addAllMeasures(plan.pattern().matching().measures().stream()
                        .map(MatchMeasure::name)
                        .toList())
                .setNamespace(plan.namespace())
                .setName(plan.name())
                .setRevision(revision)
                .setPattern(plan.pattern().definition().source().text())
                .setForecasts(plan.run().forecasts())
                .setModelSummary(plan.run().describe())
                .setOptions(plan.definition().getOptions())
                .build();
    }

    Deployment describe() {
        Deployment.Builder now = description.toBuilder().setCounts(counts.setLiveKeys(run.engine.liveKeys()));
        if (run.order().time() != Long.MIN_VALUE) {
            now.setStreamTime(run.order().time());
        }
        if (run.isTimeAhead()) {
            now.addWarnings(
                    "events keep coming far behind the stream's time of "
                            + Instant.EPOCH.plusNanos(run.order().time())
                            + ", so their episodes and windows end at once; if that time is wrong, set it back with the call SetTime");
        }
        Adaptation adaptation = run.engine.adaptation();
        if (adaptation != null) {
            AdaptationStatus standing = adaptation.status();
            now.getAdaptationBuilder()
                    .setScored(standing.scored())
                    .setTakeovers(standing.takeovers())
                    .setDrifts(standing.drifts())
                    .setDrifting(standing.drifting());
            if (standing.scored() > 0) {
                now.getAdaptationBuilder().setBrier(standing.brier()).setEce(standing.ece());
            }
        }
        return now.build();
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
            alerts.trim(limits.get(ServiceLimit.ALERT_BYTES));
            run.takeRefusal();
        } else if (entry.hasSetTime()) {
            run.setTime(entry.getSetTime());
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
                || counts.getEvents() > sampledAtEvent + EVENTS_BETWEEN_SAMPLES) {
            sampledAt = keys;
            sampledAtEvent = counts.getEvents();
            bytesPerKey = KEY_BYTES
                    + (long) engine.keys()
                            .limit(SAMPLED_KEYS)
                            .mapToInt(key -> requireNonNull(engine.save(key)).length)
                            .average()
                            .orElse(0);
        }
        Adaptation adaptation = engine.adaptation();
        return keys * bytesPerKey
                + engine.keyBytes()
                + (adaptation == null ? 0 : adaptation.bytes())
                + (long) HELD_BYTES * run.order().held()
                + alerts.bytes()
                + producers.bytes();
    }
}
