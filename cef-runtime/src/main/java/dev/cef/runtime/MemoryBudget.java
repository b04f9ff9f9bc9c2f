package dev.cef.runtime;

import dev.cef.domain.fault.Words;
import java.util.HashMap;
import java.util.Map;

/**
 * A part of the heap that namespaces share. Each may take a fixed share of what the others leave, so one alone can use
 * nearly all of it, and yet there is always room for the next. Any thread may call it.
 */
public final class MemoryBudget {
    private final ServiceLimits limits;
    private final ServiceLimit limit;
    private final double share;
    private final Map<String, Long> used = new HashMap<>();
    private long total;

    private MemoryBudget(ServiceLimits limits, ServiceLimit limit, double share) {
        this.limits = limits;
        this.limit = limit;
        this.share = share;
    }

    public static MemoryBudget ofState(ServiceLimits limits) {
        return new MemoryBudget(limits, ServiceLimit.STATE_BYTES, 7.0 / 8);
    }

    public static MemoryBudget ofTraffic(ServiceLimits limits) {
        return new MemoryBudget(limits, ServiceLimit.TRAFFIC_BYTES, 2.0 / 3);
    }

    /** How many more bytes the namespace may take; negative if it is beyond its share. */
    public synchronized long room(String namespace) {
        long own = used(namespace);
        return (long) (share * (limits.get(limit) - (total - own))) - own;
    }

    /** How many bytes no namespace has taken. */
    public synchronized long free() {
        return limits.get(limit) - total;
    }

    public synchronized long used(String namespace) {
        return used.getOrDefault(namespace, 0L);
    }

    /** Takes the bytes if there is room. A namespace that holds none may go beyond its share for one piece. */
    public synchronized void reserve(String namespace, long bytes, String remedy) {
        if (bytes > (used(namespace) == 0 ? free() : room(namespace))) {
            throw exceeded(namespace, remedy);
        }
        add(namespace, bytes);
    }

    /** For bytes that are taken already, or with a negative number given back. */
    public synchronized void add(String namespace, long bytes) {
        total += bytes;
        used.merge(namespace, bytes, Long::sum);
        used.remove(namespace, 0L);
    }

    public CallException exceeded(String namespace, String remedy) {
        return limits.exceeded(
                limit,
                "the namespace " + Words.quote(namespace) + " has used its share; " + remedy
                        + ", give the server a larger heap");
    }
}
