package dev.cef.runtime.deployment;

import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.Subscription;
import dev.cef.v1.Counts;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * What a deployment keeps whichever revision runs.
 *
 * @param acknowledged the keys whose alerts someone has seen to
 */
record Lasting(
        Counts.Builder counts,
        AlertRing alerts,
        Producers producers,
        Outbox outbox,
        Set<String> acknowledged,
        ServiceLimits limits) {
    static Lasting empty(DeploymentPlan plan, Planner planner, ServiceLimits limits) {
        List<Subscription> own = planner.subscriptions().stream()
                .filter(each -> each.covers(plan.namespace(), plan.name()))
                .toList();
        return new Lasting(
                Counts.newBuilder(),
                new AlertRing(0),
                new Producers(),
                new Outbox(own, limits.get(ServiceLimit.BACKLOG_BYTES)),
                new HashSet<>(),
                limits);
    }

    long bytes() {
        return alerts.bytes() + producers.bytes() + outbox.bytes();
    }
}
