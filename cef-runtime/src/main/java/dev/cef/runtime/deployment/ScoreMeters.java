package dev.cef.runtime.deployment;

import dev.cef.v1.Deployment;
import dev.cef.v1.ForecastScore;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.Meter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The gauges of a deployment's live score, its candidate's and its webhooks. One that is undefined is NaN. */
record ScoreMeters(MeterRegistry registry, Tags tags, Supplier<Deployment> now, List<Meter> made) {
    static List<Meter> register(MeterRegistry registry, Tags tags, Supplier<Deployment> now) {
        ScoreMeters meters = new ScoreMeters(registry, tags, now, new ArrayList<>());
        meters.score("scored", "Forecasts whose outcome is known", ForecastScore::getScored);
        meters.score("brier", "Their Brier score", score -> given(score.hasBrier(), score.getBrier()));
        meters.score("ece", "Their calibration error", score -> given(score.hasEce(), score.getEce()));
        meters.score(
                "precision",
                "The share of positive ones that came true",
                score -> given(score.hasPrecision(), score.getPrecision()));
        meters.score(
                "recall",
                "The share of true ones that were positive",
                score -> given(score.hasRecall(), score.getRecall()));
        meters.score(
                "lead.seconds",
                "How far ahead matches were announced",
                score -> given(score.hasLeadSeconds(), score.getLeadSeconds()));
        meters.score(
                "promised.brier",
                "The Brier score that their probabilities promised",
                score -> given(
                        score.getPromised().hasBrier(), score.getPromised().getBrier()));
        meters.score(
                "candidate.brier",
                "The candidate's Brier score",
                score -> given(
                        score.getCandidate().getScore().hasBrier(),
                        score.getCandidate().getScore().getBrier()));
        IntStream.range(0, now.get().getWebhooksCount()).forEach(meters::webhook);
        return meters.made;
    }

    private void score(String name, String meaning, ToDoubleFunction<ForecastScore> value) {
        made.add(Gauge.builder(
                        "cef.score." + name, () -> value.applyAsDouble(now.get().getScore()))
                .description(meaning)
                .tags(tags)
                .register(registry));
    }

    private void webhook(int index) {
        Tags own = tags.and("webhook", now.get().getWebhooks(index).getName());
        made.add(Gauge.builder(
                        "cef.webhook.backlog",
                        () -> now.get().getWebhooks(index).getBacklog())
                .description("Notices that wait to be sent")
                .tags(own)
                .register(registry));
        made.add(Gauge.builder(
                        "cef.webhook.dropped",
                        () -> now.get().getWebhooks(index).getDropped())
                .description("Notices given up since the backlog was full")
                .tags(own)
                .register(registry));
    }

    private static double given(boolean has, double value) {
        return has ? value : Double.NaN;
    }
}
