package dev.cef.runtime.deployment;

import dev.cef.runtime.ServerLog;
import dev.cef.v1.Adaptation;
import dev.cef.v1.Counts;
import dev.cef.v1.Deployment;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** One deployment's figures as of its last commit, for any thread to read. */
final class DeploymentMeters {
    private static final Duration[] BUCKETS = LongStream.of(
                    250, 500, 1_000, 2_500, 5_000, 10_000, 25_000, 50_000, 100_000, 250_000, 1_000_000, 10_000_000)
            .mapToObj(micros -> Duration.ofNanos(1000 * micros))
            .toArray(Duration[]::new);

    /** Warnings whose figures change are of one kind if they start alike. */
    private static final int KIND_CHARACTERS = 24;

    private static final double LATEST_WEIGHT = 0.1;

    private final MeterRegistry registry;
    private final List<Meter> meters = new ArrayList<>();
    private final List<Meter> adapting = new ArrayList<>();
    private volatile Deployment description = Deployment.getDefaultInstance();
    private volatile long memory;
    private @Nullable Timer latency;

    /** A mean that follows the latest answers. */
    private volatile double answerSeconds;

    DeploymentMeters(MeterRegistry registry) {
        this.registry = registry;
    }

    Deployment description() {
        return description;
    }

    void show(DeploymentState state) {
        Deployment before = description;
        description =
                state.describe().toBuilder().setAnswerSeconds(answerSeconds).build();
        for (String warning : description.getWarningsList()) {
            if (before.getWarningsList().stream()
                    .noneMatch(known -> known.regionMatches(0, warning, 0, KIND_CHARACTERS))) {
                ServerLog.warn(state.run.plan.title() + ": " + warning);
            }
        }
        memory = state.memory();
        if (meters.isEmpty()) {
            register(tags());
            meters.addAll(ScoreMeters.register(registry, tags(), () -> description));
        }
        if (!description.hasAdaptation()) {
            adapting.forEach(registry::remove);
            adapting.clear();
        } else if (adapting.isEmpty()) {
            registerAdapting();
        }
    }

    void answered(long nanos) {
        double before = answerSeconds;
        answerSeconds = before + (before == 0 ? 1 : LATEST_WEIGHT) * (nanos / 1e9 - before);
        if (latency != null) {
            latency.record(Duration.ofNanos(nanos));
        }
    }

    void close() {
        meters.forEach(registry::remove);
        adapting.forEach(registry::remove);
    }

    private void register(Tags tags) {
        count("cef.events", "Events taken, those set aside included", Counts::getEvents);
        count("cef.matches", "Matches", Counts::getMatches);
        count("cef.late", "Events set aside as older than their key's latest", Counts::getLate);
        count("cef.refused", "Events set aside as malformed or wild", Counts::getRefused);
        count(
                "cef.behind",
                "Events so far behind the stream's time that their gap, deadline or window had passed",
                Counts::getBehind);
        meters.add(Gauge.builder("cef.warnings", () -> description.getWarningsCount())
                .description("Warnings that Describe lists")
                .tags(tags)
                .register(registry));
        meters.add(Gauge.builder("cef.live.keys", () -> description.getCounts().getLiveKeys())
                .description("Keys with an open episode")
                .tags(tags)
                .register(registry));
        meters.add(Gauge.builder("cef.memory", () -> memory)
                .description("An estimate of the heap that episodes, waiting events, alerts and kept responses take")
                .baseUnit("bytes")
                .tags(tags)
                .register(registry));
        latency = Timer.builder("cef.latency")
                .description("From a request's arrival until its answer is on the disk")
                .serviceLevelObjectives(BUCKETS)
                .tags(tags)
                .register(registry);
        meters.add(latency);
    }

    private void count(String name, String meaning, ToDoubleFunction<Counts> count) {
        meters.add(counter(name, meaning, self -> count.applyAsDouble(self.description.getCounts())));
    }

    private Meter counter(String name, String meaning, ToDoubleFunction<DeploymentMeters> count) {
        var counter = FunctionCounter.builder(name, this, count);
        return counter.description(meaning).tags(tags()).register(registry);
    }

    private Tags tags() {
        return Tags.of("namespace", description.getNamespace(), "deployment", description.getName());
    }

    private void registerAdapting() {
        gauge(
                "cef.adapt.brier",
                "The Brier score of recent forecasts",
                now -> now.hasBrier() ? now.getBrier() : Double.NaN);
        gauge(
                "cef.adapt.ece",
                "The calibration error of recent forecasts",
                now -> now.hasEce() ? now.getEce() : Double.NaN);
        gauge("cef.adapt.drifting", "1 while the model catches up with a change", now -> now.getDrifting() ? 1 : 0);
        total("cef.adapt.drifts", "Changes found in the stream", Adaptation::getDrifts);
        total("cef.adapt.takeovers", "Rebuilt models that replaced the one in use", Adaptation::getTakeovers);
    }

    private void gauge(String name, String meaning, ToDoubleFunction<Adaptation> value) {
        adapting.add(Gauge.builder(name, () -> value.applyAsDouble(description.getAdaptation()))
                .description(meaning)
                .tags(tags())
                .register(registry));
    }

    private void total(String name, String meaning, ToDoubleFunction<Adaptation> value) {
        adapting.add(counter(name, meaning, self -> value.applyAsDouble(self.description.getAdaptation())));
    }
}
