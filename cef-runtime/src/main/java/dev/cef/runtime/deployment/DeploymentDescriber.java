package dev.cef.runtime.deployment;

import dev.cef.domain.fault.Words;
import dev.cef.domain.forecast.ForecastWindow;
import dev.cef.domain.learning.adapt.Adaptation;
import dev.cef.domain.learning.adapt.AdaptationStatus;
import dev.cef.domain.matching.pattern.MatchMeasure;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.message.FieldMessages;
import dev.cef.v1.Deployment;
import dev.cef.v1.ForecastScore;
import dev.cef.v1.WebhookStatus;
import java.time.Instant;

/** What {@code Describe} says of a deployment. */
final class DeploymentDescriber {
    private DeploymentDescriber() {}

    /** The part that stays while the same plan and candidate run. */
    static Deployment fixed(DeploymentEngine run, long revision) {
        DeploymentPlan plan = run.plan;
        Deployment.Builder described = FieldMessages.describe(run.schema());
        if (plan.run().forecasts()) {
            ForecastWindow within = plan.window();
            long every = plan.pattern().definition().forecast().everyNanos();
            described.setThreshold(plan.threshold());
            if (within.inTime()) {
                described.setWithinSeconds(within.nanos() / 1e9);
            } else {
                described.setWithin(within.steps());
            }
            if (every > 0) {
                described.setEverySeconds(every / 1e9);
            }
        }
        if (run.engine.shortestSpan() != Long.MAX_VALUE) {
            described.setShortestSpanNanos(run.engine.shortestSpan());
        }
        return described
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
                .setLongestDistance(plan.pattern().longestDistance())
                .build();
    }

    static Deployment current(Deployment fixed, DeploymentEngine run, Lasting lasting) {
        Deployment.Builder now = fixed.toBuilder()
                .setCounts(lasting.counts().setLiveKeys(run.engine.liveKeys()))
                .setWaiting(run.order().held());
        if (run.order().time() != Long.MIN_VALUE) {
            now.setStreamTime(run.order().time());
        }
        if (run.isTimeAhead()) {
            now.addWarnings(
                    "events keep coming far behind the stream's time of "
                            + Instant.EPOCH.plusNanos(run.order().time())
                            + ", so their episodes and windows end at once; if that time is wrong, set it back with the call SetTime");
        }
        if (run.plan.run().forecasts() || run.candidate() != null) {
            addScore(now, ScoreMessages.of(run, false));
        }
        lasting.outbox().status().forEach(webhook -> addWebhook(now, webhook));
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

    private static void addScore(Deployment.Builder now, ForecastScore score) {
        now.setScore(score);
        if (!score.getWarning().isEmpty()) {
            now.addWarnings(score.getWarning());
        }
        if (!score.getCandidate().getFailure().isEmpty()) {
            now.addWarnings("the candidate has stopped, and can be dropped or replaced: "
                    + score.getCandidate().getFailure());
        }
    }

    private static void addWebhook(Deployment.Builder now, WebhookStatus webhook) {
        now.addWebhooks(webhook);
        if (!webhook.getFailure().isEmpty()) {
            now.addWarnings(webhook.getName() + " is not reached, and is tried again: " + webhook.getFailure() + "; "
                    + Words.count(webhook.getBacklog(), "notice") + " waiting");
        }
        if (webhook.getDropped() > 0 && webhook.getBacklog() > 0) {
            now.addWarnings(
                    webhook.getName() + " has missed notices, since its backlog was full: " + webhook.getDropped()
                            + " so far; mend the receiver, or raise " + ServiceLimit.BACKLOG_BYTES.flag());
        }
    }
}
