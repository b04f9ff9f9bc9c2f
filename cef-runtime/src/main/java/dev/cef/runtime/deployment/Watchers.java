package dev.cef.runtime.deployment;

import dev.cef.runtime.CallException;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A deployment's Watch streams, and how many alerts are kept for them. One event can bring more alerts than the limit
 * holds. Such a burst is kept for as long as a watcher that has not got through it goes on reading.
 */
final class Watchers {
    private final Set<Watcher> all = ConcurrentHashMap.newKeySet();
    private final long mostBytes;
    private long bytesBefore;
    private long burstBytes;

    Watchers(long mostBytes) {
        this.mostBytes = mostBytes;
    }

    void add(Watcher watcher) {
        all.add(watcher);
    }

    void remove(Watcher watcher) {
        all.remove(watcher);
    }

    /** Sends each what it takes, and drops the alerts that are beyond the limit. */
    void catchUp(AlertRing alerts) {
        all.removeIf(watcher -> !watcher.catchUp(alerts));
        long added = alerts.bytes() - bytesBefore;
        burstBytes = all.stream().anyMatch(watcher -> watcher.isCatchingUp(alerts)) ? Math.max(burstBytes, added) : 0;
        alerts.trim(mostBytes + burstBytes);
        bytesBefore = alerts.bytes();
    }

    /** Any thread may call it. */
    void failAll(CallException cause) {
        all.forEach(watcher -> watcher.fail(cause));
        all.clear();
    }
}
