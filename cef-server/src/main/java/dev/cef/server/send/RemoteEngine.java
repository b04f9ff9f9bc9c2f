package dev.cef.server.send;

import dev.cef.adapters.grpc.client.Feed;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.LiveConsumer;
import dev.cef.domain.event.Schema;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Stands where the engine stands in {@code cef forecast}. The reader has put the events in order, so they are vouched
 * for. Only a live stream's first event or first key, a key that jumps, and the last event may have a time that nothing confirms: those are left to the
 * server's own doubt, lest they move the time of a deployment that others feed too.
 */
final class RemoteEngine implements LiveConsumer {
    private static final int LARGEST_MESSAGE = 512 << 10;

    /** So many events far behind a first one show that it was wild. */
    private static final int WITNESSES = 2;

    private final Feed feed;
    private final Schema schema;
    private final Pace pace;
    private final RemoteRejects refusals;
    private final long span;
    private final boolean guardsKeys;
    private boolean heardSecondKey;
    private @Nullable String firstKey;
    private long toSkip;
    private int toDoubt;
    private boolean mayBeWaiting;
    private boolean timeIsSure;
    private long time = Long.MIN_VALUE;
    private long lastNumber;

    /** The first {@code toSkip} events and commands were taken in an earlier run. */
    RemoteEngine(Feed feed, Schema schema, Pace pace, RemoteRejects refusals, boolean live, long toSkip, long span) {
        this.span = span;
        guardsKeys = live && schema.keyed() && span != Long.MAX_VALUE;
        this.feed = feed;
        this.schema = schema;
        this.pace = pace;
        this.refusals = refusals;
        this.toSkip = toSkip;
        toDoubt = live && schema.timed() ? 1 : 0;
    }

    @Override
    public void accept(EventBatch batch) {
        int from = (int) Math.min(toSkip, batch.size());
        toSkip -= from;
        for (; toDoubt > 0 && from < batch.size(); toDoubt--, from++) {
            pace.await(1);
            send(batch, from, from + 1, false);
        }
        while (from < batch.size()) {
            int to = Math.min(batch.size(), from + pace.batchSize());
            pace.await(to - from);
            send(batch, from, to, !guardsKeys || heardSecondKey);
            from = to;
        }
    }

    @Override
    public void acceptAhead(EventBatch single) {
        pace.await(1);
        send(single, 0, 1, false);
    }

    @Override
    public long shortestSpan() {
        return span;
    }

    @Override
    public void advanceTo(long later) {
        if (timeIsSure && later > time) {
            time = later;
            feed.advanceTo(later);
        }
    }

    @Override
    public void startOver() {
        if (lastNumber > 0) {
            refusals.knownWild(lastNumber);
            toDoubt = WITNESSES;
            firstKey = null;
        }
    }

    @Override
    public void endEpisodes() {
        if (toSkip > 0) {
            toSkip--;
        } else {
            feed.endEpisodes();
            mayBeWaiting = false;
        }
    }

    /** The input has ended, so nothing is to wait on the server. Ending an episode that nobody has does just that. */
    void release() {
        if (mayBeWaiting) {
            feed.endEpisode(UUID.randomUUID().toString());
        }
    }

    private void send(EventBatch batch, int from, int to, boolean vouched) {
        dev.cef.v1.EventBatch message = BatchColumns.message(schema, batch, from, to, vouched);
        if (message.getSerializedSize() > LARGEST_MESSAGE && to - from > 1) {
            int middle = (from + to) >>> 1;
            send(batch, from, middle, vouched);
            send(batch, middle, to, vouched);
            return;
        }
        lastNumber = feed.send(message);
        refusals.sent(lastNumber, batch, from, to, vouched);
        mayBeWaiting = !vouched;
        for (int row = from; row < to && guardsKeys && !heardSecondKey; row++) {
            firstKey = firstKey == null ? batch.keys()[row] : firstKey;
            heardSecondKey = !firstKey.equals(batch.keys()[row]);
        }
        timeIsSure |= vouched || heardSecondKey;
        for (int row = from; row < to && vouched; row++) {
            time = Math.max(time, batch.times()[row]);
        }
    }
}
