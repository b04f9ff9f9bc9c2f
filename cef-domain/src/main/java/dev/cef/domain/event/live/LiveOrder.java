package dev.cef.domain.event.live;

import static dev.cef.domain.event.live.StreamClock.distance;
import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.EventConsumer;
import dev.cef.domain.event.LiveConsumer;
import dev.cef.domain.event.Provenance;
import dev.cef.domain.event.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Puts a live stream in order of time before its consumer sees it, and keeps one wrong time from moving the stream's.
 *
 * <p>A file can be sorted, but a live stream has no end to wait for. So events wait in a heap for a bounded stretch of
 * the stream's own time, and a jump ahead is believed only when the next event bears it out. Each event goes on, or is
 * rejected, exactly once. No clock is read, so the result depends on the events alone and not on how they are batched:
 * a replay gives the same. The rules:
 *
 * <ul>
 *   <li>An event waits until the stream's time is {@code lateness} beyond it. One that is older than that goes on at
 *       once: only the consumer knows whether it is late for its key.
 *   <li>An event more than {@code maxJump} ahead is a suspect, and the next event decides whether it is wild.
 *   <li>A shorter jump, and a suspect that only its own key bears out, is judged by the {@link StreamClock}. While
 *       that does not follow, the key's events count for it alone, and wait for its own stragglers alone.
 *   <li>The first event has no time to be compared with. It is wild if the next two are far behind it. A
 *       {@link LiveConsumer} gets it without that wait, and then starts over.
 *   <li>A suspect that nothing follows counts for its own key alone. Only a {@link LiveConsumer} can take it so; for
 *       any other it is wild.
 * </ul>
 */
public final class LiveOrder implements EventConsumer {
    private static final long NEVER = Long.MIN_VALUE;

    private final Schema schema;
    private final long lateness;
    private final long maxJump;
    private final EventConsumer consumer;
    private final @Nullable LiveConsumer live;
    private final ReorderBuffer waiting;
    /** Empty between calls. */
    private final EventBatch out;
    /** No event, or one that is far ahead, or one that is far behind a sole first event. */
    private final EventBatch suspect;

    /** A leading key's events on their way out; empty between calls. */
    private final ReorderBuffer ahead;

    private final long span;
    private StreamClock clock;
    /** Where the first event came from, while the stream's time rests on it alone. */
    private @Nullable Provenance sole;

    private long soleOrigin;

    public LiveOrder(Schema schema, LatenessPolicy policy, EventConsumer consumer) {
        this.schema = schema;
        this.consumer = consumer;
        // With a tiebreak, an event also waits for the others of its own time.
        lateness = Math.max(policy.lateness(), schema.tiebreak().isEmpty() ? 0 : 1);
        maxJump = policy.maxJump();
        live = consumer instanceof LiveConsumer answering ? answering : null;
        waiting = new ReorderBuffer(schema);
        ahead = new ReorderBuffer(schema);
        span = live == null ? StreamClock.UNGUARDED : live.shortestSpan();
        clock = new StreamClock(span);
        out = new EventBatch(schema);
        suspect = new EventBatch(schema, 1);
    }

    /** Goes on from a saved state, before a consumer that was saved with it. The provenance is that of its origins. */
    public static LiveOrder restore(
            Schema schema, LatenessPolicy policy, EventConsumer consumer, LiveState state, Provenance provenance) {
        LiveOrder order = new LiveOrder(schema, policy, consumer);
        order.clock = new StreamClock(order.span, state.clock());
        Long origin = state.soleOrigin();
        if (origin != null) {
            order.sole = provenance;
            order.soleOrigin = origin;
        }
        EventBatch single = new EventBatch(schema, 1);
        single.setProvenance(provenance);
        for (HeldEvent event : state.waiting()) {
            event.fill(schema, single);
            order.waiting.add(single, 0);
        }
        HeldEvent doubted = state.suspect();
        if (doubted != null) {
            doubted.fill(schema, order.suspect);
            order.suspect.setProvenance(provenance);
        }
        return order;
    }

    public LiveState state() {
        return new LiveState(
                clock.state(),
                sole == null ? null : soleOrigin,
                waiting.inOrder(),
                suspect.size() == 0 ? null : HeldEvent.of(schema, suspect, 0));
    }

    /** The stream's time; {@code Long.MIN_VALUE} before the first event. */
    public long time() {
        return clock.now();
    }

    /** Whether the latest event was a jump that is not yet borne out. */
    public boolean hasLeader() {
        return clock.leader() != null;
    }

    /** Whether an event of this time would find its gap, deadline or window ended already. */
    public boolean isBehindSpan(long time) {
        return distance(time, watermark()) > span;
    }

    /** With false, every jump is followed, as in release 0.1.0. Its logs are replayed so. */
    public void guardAgainstJumps(boolean guards) {
        clock = new StreamClock(guards ? span : StreamClock.UNGUARDED, clock.state());
    }

    /** Sets the stream's time, which is trusted. Setting it back brings back no episode that has ended. */
    public void setTime(long time) {
        if (time >= time()) {
            advanceTo(time);
        } else {
            flush();
            sole = null;
            clock.set(time);
            if (live != null) {
                live.setTimeBack(watermark());
            }
        }
    }

    /** How many events have neither gone on nor been rejected. */
    public int held() {
        return waiting.size() + suspect.size();
    }

    @Override
    public void accept(EventBatch batch) {
        if (!schema.timed() || skipsTheWait(batch)) {
            consumer.accept(batch);
            return;
        }
        for (int row = 0; row < batch.size(); row++) {
            take(batch, row);
        }
        catchUp();
    }

    /** Moves the stream's time on without an event. The caller vouches for this time, so it is never doubted. */
    public void advanceTo(long time) {
        if (!schema.timed() || time < time() || time == NEVER) {
            return;
        }
        sole = null;
        if (suspect.size() > 0 && distance(time, suspect.times()[0]) <= maxJump) {
            admitSuspect(true);
        }
        StreamClock.Lead lead = clock.leader();
        clock.set(Math.max(time(), time));
        release(watermark());
        letGo(lead);
        catchUp();
    }

    /** Passes on all that is held, as at the end of the input. */
    public void flush() {
        if (suspect.size() > 0 && suspect.times()[0] <= time()) {
            admitSuspect(false);
        }
        release(time());
        passAhead(waiting);
        if (suspect.size() > 0) {
            if (live == null) {
                suspect.provenance().wild(suspect.origins()[0]);
            } else {
                live.acceptAhead(suspect);
            }
            suspect.setSize(0);
            sole = null;
        }
    }

    @Override
    public void endEpisodes() {
        flush();
        consumer.endEpisodes();
    }

    /** Whether the batch can go on as it is; if so, the stream's time has been moved to its end. */
    private boolean skipsTheWait(EventBatch batch) {
        if (lateness > 0 || held() > 0 || time() == NEVER || sole != null) {
            return false;
        }
        StreamClock trial = new StreamClock(clock.span(), clock.state());
        long[] times = batch.times();
        for (int row = 0; row < batch.size(); row++) {
            if (distance(trial.now(), times[row]) > maxJump || !trial.follow(keyOf(batch, row), times[row])) {
                return false;
            }
        }
        clock = trial;
        return true;
    }

    private void take(EventBatch batch, int row) {
        long time = batch.times()[row];
        if (suspect.size() > 0) {
            judge(keyOf(batch, row), time);
        }
        boolean doubtsFirst = sole != null && suspect.size() == 0 && isFarBehind(time, time());
        StreamClock.Lead lead = clock.leader();
        if (doubtsFirst || (time() != NEVER && distance(lead == null ? time() : lead.latest(), time) > maxJump)) {
            suspect.copyRow(batch, row, 0);
            suspect.setProvenance(batch.provenance());
            suspect.setSize(1);
        } else {
            admit(batch, row, false);
        }
    }

    private void judge(String nextKey, long next) {
        long now = time();
        long doubted = suspect.times()[0];
        if (doubted <= now) {
            if (sole != null && isFarBehind(next, now)) {
                dropFirst(sole);
            }
            admitSuspect(false);
        } else if (sole != null || !isFarBehind(next, now)) {
            // An event that is far behind the old time as well says nothing of the suspect.
            long back = distance(next, doubted);
            if (back > lateness && (back > maxJump || back > distance(now, next))) {
                suspect.setSize(0);
                catchUp();
                suspect.provenance().wild(suspect.origins()[0]);
            } else {
                admitSuspect(!nextKey.equals(keyOf(suspect, 0)));
            }
        }
    }

    private void dropFirst(Provenance provenance) {
        pass();
        waiting.clear();
        if (live != null) {
            live.startOver();
        }
        clock.set(NEVER);
        provenance.wild(soleOrigin);
    }

    private void admitSuspect(boolean borneOut) {
        suspect.setSize(0);
        admit(suspect, 0, borneOut);
    }

    private void admit(EventBatch batch, int row, boolean borneOut) {
        long time = batch.times()[row];
        if (lateness > 0 && time < watermark()) {
            catchUp();
        }
        long before = time();
        sole = before == NEVER ? batch.provenance() : null;
        soleOrigin = batch.origins()[row];
        StreamClock.Lead led = clock.leader();
        String onlyKey = clock.onlyKey();
        if (borneOut) {
            clock.set(Math.max(before, time));
        } else {
            clock.hear(keyOf(batch, row), time);
        }
        if (time() < before && live != null && onlyKey != null) {
            releaseKey(onlyKey, Long.MAX_VALUE);
            live.setTimeBack(watermark());
        }
        letGo(led);
        waiting.add(batch, row);
        if (sole == null || live != null) {
            release(watermark());
        }
        StreamClock.Lead lead = clock.leader();
        if (lead != null) {
            catchUp();
            releaseKey(lead.key(), lead.latest() - lateness);
        }
    }

    /** A key that has lost the lead, and is still ahead, would else wait until the stream has come as far. */
    private void letGo(StreamClock.@Nullable Lead led) {
        StreamClock.Lead lead = clock.leader();
        if (led != null && led.latest() > time() && (lead == null || !lead.key().equals(led.key()))) {
            releaseKey(led.key(), Long.MAX_VALUE);
        }
    }

    private void releaseKey(String key, long upTo) {
        waiting.moveKey(key, upTo, ahead);
        passAhead(ahead);
    }

    /** Empties a buffer, each event of which counts for its own key alone. */
    private void passAhead(ReorderBuffer events) {
        pass();
        while (events.size() > 0) {
            out.setProvenance(events.firstProvenance());
            events.moveFirst(out);
            requireNonNull(live).acceptAhead(out);
            out.setSize(0);
        }
    }

    /** Empty where the consumer works the keys out. */
    private String keyOf(EventBatch batch, int row) {
        return schema.keyed() ? batch.keys()[row] : "";
    }

    private void release(long upTo) {
        while (waiting.size() > 0 && waiting.firstTime() <= upTo) {
            if (out.size() == EventBatch.CAPACITY || !out.provenance().equals(waiting.firstProvenance())) {
                pass();
                out.setProvenance(waiting.firstProvenance());
            }
            waiting.moveFirst(out);
        }
    }

    /** Gaps and deadlines pass as soon as no straggler is awaited that could prevent them. */
    private void catchUp() {
        pass();
        if (live != null) {
            live.advanceTo(watermark());
        }
    }

    private void pass() {
        if (out.size() > 0) {
            consumer.accept(out);
            out.setSize(0);
        }
    }

    private long watermark() {
        return time() < NEVER + lateness ? NEVER : time() - lateness;
    }

    private boolean isFarBehind(long time, long other) {
        return distance(time, other) > Math.max(maxJump, lateness);
    }
}
