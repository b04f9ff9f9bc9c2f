package dev.cef.server.send;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.Provenance;
import dev.cef.v1.FeedResponse;
import dev.cef.v1.Refusal;
import java.util.Arrays;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * Leads the events that the server refused back to their rows. Responses are heard on the feed's thread; all else is
 * for the thread that reads, which alone may touch a provenance.
 */
final class RemoteRejects {
    private record Sent(Provenance provenance, long[] origins, boolean vouched) {}

    private final Consumer<String> warn;
    private final NavigableMap<Long, Sent> sent = new TreeMap<>();
    private final Queue<Refusal> heard = new ConcurrentLinkedQueue<>();
    private volatile long answered;
    private long knownWild;

    RemoteRejects(Consumer<String> warn) {
        this.warn = warn;
    }

    void hear(FeedResponse response) {
        heard.addAll(response.getRefusalsList());
        answered = response.getThrough();
    }

    void sent(long number, EventBatch batch, int from, int to, boolean vouched) {
        sent.put(number, new Sent(batch.provenance(), Arrays.copyOfRange(batch.origins(), from, to), vouched));
    }

    /** The reader has reported this event already. */
    void knownWild(long number) {
        knownWild = number;
    }

    /** Throws under {@code --strict}. */
    void report() {
        long settled = answered;
        for (Refusal refusal = heard.poll(); refusal != null; refusal = heard.poll()) {
            if (refusal.getSequence() != knownWild || refusal.getCause() != Refusal.Cause.CAUSE_WILD) {
                report(refusal);
            }
        }
        // The few events that were not vouched for may wait on the server, and be refused after their answer.
        sent.entrySet()
                .removeIf(one -> one.getValue().vouched()
                        && one.getKey() + one.getValue().origins().length - 1 <= settled);
    }

    private void report(Refusal refusal) {
        Map.Entry<Long, Sent> entry = sent.floorEntry(refusal.getSequence());
        if (entry == null
                || refusal.getSequence() - entry.getKey() >= entry.getValue().origins().length) {
            warn.accept("the server set aside an event of another producer: " + refusal.getMessage());
            return;
        }
        Provenance provenance = entry.getValue().provenance();
        long origin = entry.getValue().origins()[(int) (refusal.getSequence() - entry.getKey())];
        switch (refusal.getCause()) {
            case CAUSE_LATE -> provenance.late(origin);
            case CAUSE_WILD -> provenance.wild(origin);
            default -> warn.accept(provenance.describe(origin) + ": " + refusal.getMessage());
        }
    }
}
