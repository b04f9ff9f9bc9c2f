package dev.cef.runtime.deployment;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.matching.episode.KeyTable;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.Ending;
import dev.cef.runtime.MemoryBudget;
import dev.cef.runtime.ServiceLimit;
import dev.cef.runtime.ServiceLimits;
import dev.cef.runtime.message.BatchReader;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;

/** Refuses events that would take a deployment beyond its live keys or its namespace beyond its memory, before they change anything. */
final class Admission {
    private static final String REMEDY = "this request was not taken; end episodes, give the pattern a gap";

    private final ServiceLimits limits;
    private final MemoryBudget budget;

    /** The namespace, and what the deployment has charged to it. */
    private String namespace = "";

    private long charged;
    private boolean closed;

    /** Whether a request has been found too much only after it had run, which costs a reload. */
    private boolean overran;

    Admission(ServiceLimits limits, MemoryBudget budget) {
        this.limits = limits;
        this.budget = budget;
    }

    /** Tells the budget what the deployment takes now. */
    synchronized void charge(DeploymentState state) {
        long bytes = closed ? 0 : state.memory();
        namespace = state.run.plan.namespace();
        budget.add(namespace, bytes - charged);
        charged = bytes;
    }

    synchronized void close() {
        closed = true;
        budget.add(namespace, -charged);
        charged = 0;
    }

    void checkBefore(DeploymentState state, BatchReader events, int requestBytes) {
        charge(state);
        long keyRoom = Math.max(0, limits.get(ServiceLimit.LIVE_KEYS) - state.run.load());
        long byteRoom = budget.room(namespace);
        if (events.size() <= keyRoom && events.size() * state.bytesPerKey() + 2L * requestBytes <= byteRoom) {
            return;
        }
        Engine engine = state.run.engine;
        CompiledPattern pattern = state.run.plan.pattern();
        Map<String, Long> fresh = new HashMap<>();
        LongSummaryStatistics times = new LongSummaryStatistics();
        events.preview((key, time) -> {
            times.accept(time);
            if (key == null ? !pattern.key().isEmpty() : !engine.isOpen(key)) {
                fresh.put(key == null ? Long.toString(times.getCount()) : key, time);
            }
        });
        long ended = Math.min(pattern.ending().gap(), pattern.ending().deadline());
        fresh.values().removeIf(time -> Ending.after(time, ended) < times.getMax());
        long growth = (long) fresh.size() - engine.endingBefore(times.getMax(), fresh.size());
        // With these, an event of a new key may leave no episode. Only running it tells.
        boolean certain = engine.schema().keyed()
                && pattern.ending().until() == null
                && pattern.stages().isEmpty();
        if (growth > keyRoom && (certain || overran)) {
            throw limits.exceeded(ServiceLimit.LIVE_KEYS, REMEDY);
        }
        double keyBytes =
                fresh.keySet().stream().mapToInt(KeyTable::bytesOf).average().orElse(0);
        if ((growth > 0 && growth * (state.bytesPerKey() + keyBytes) > byteRoom)
                || budget.used(namespace) > limits.get(ServiceLimit.STATE_BYTES)) {
            throw budget.exceeded(namespace, REMEDY);
        }
    }

    /** For what {@link #checkBefore} cannot foresee. {@code before} is the load that the request found. */
    void checkAfter(DeploymentState state, int before) {
        // One key that has jumped is let in beyond the limit: else no second key could bear it out, and end the old
        // episodes.
        int spare = state.run.order().hasLeader() ? 1 : 0;
        if (state.run.load() > Math.max(before, limits.get(ServiceLimit.LIVE_KEYS) + spare)) {
            overran = true;
            throw limits.exceeded(ServiceLimit.LIVE_KEYS, REMEDY);
        }
        overran &= state.run.load() >= before;
    }

    /** A swap holds the episodes twice for a moment, for which it may use a quarter more than the budget. */
    void checkSwap(DeploymentState state) {
        if (state.memory() > budget.free() + limits.get(ServiceLimit.STATE_BYTES) / 4) {
            throw budget.exceeded(namespace, "a swap needs room for a copy of the episodes; end some");
        }
    }
}
