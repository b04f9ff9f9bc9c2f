package dev.cef.domain.event.live;

import org.jspecify.annotations.Nullable;

/**
 * A live stream's time, which one key with a wrong clock cannot move.
 *
 * <p>That time ends other keys' episodes and windows. So a small step ahead is followed at once, and a jump only when it is
 * borne out: by the next event, if that is another key's and as far ahead, or by the key's own steady progress while no
 * other key is heard. Until then the key <em>leads</em>, and its events count for it alone. The time goes back in one case: while it rests on
 * the stream's first key, a second key that is far behind is believed instead.
 *
 * <p>It reads no clock, and works in any unit of time.
 */
public final class StreamClock {
    public static final long NEVER = Long.MIN_VALUE;

    /** As a span: nothing depends on the stream's time, so every step is followed. */
    public static final long UNGUARDED = Long.MAX_VALUE;

    /** A step is a jump if it is longer than the span, or than so many usual steps and this part of the span. */
    private static final int USUAL_STEPS = 16;

    /** Steps that are longer than the span are steady from so many events on. */
    private static final int STEADY_EVENTS = 3;

    /** Where keys are not known yet, so many events in a row stand for several keys. */
    private static final int EVENTS_WITHOUT_KEYS = 16;

    /**
     * One key's events in a row since it jumped.
     *
     * @param from the stream's time before the jump
     * @param first the time that it jumped to
     * @param step its latest step ahead
     */
    public record Lead(String key, long from, long first, long latest, long step, int events) {}

    /**
     * All that a clock remembers.
     *
     * @param usualStep the longest recent step; 0 where none is known
     * @param onlyKey the stream's first key, until another has been heard
     */
    public record State(
            long time,
            long usualStep,
            @Nullable String onlyKey,
            @Nullable Lead lead) {}

    private final long span;
    private long now;
    private long usualStep;
    private @Nullable String onlyKey;
    private @Nullable Lead lead;

    /** {@code span} is the shortest gap, deadline or window that the stream's time can end. */
    public StreamClock(long span) {
        this(span, new State(NEVER, 0, null, null));
    }

    public StreamClock(long span, State state) {
        this.span = span;
        now = state.time();
        usualStep = state.usualStep() == 0 ? span : state.usualStep();
        onlyKey = state.onlyKey();
        lead = state.lead();
    }

    public State state() {
        return new State(now, usualStep, onlyKey, lead);
    }

    public long now() {
        return now;
    }

    long span() {
        return span;
    }

    @Nullable
    String onlyKey() {
        return onlyKey;
    }

    /** The key that is ahead of the stream's time, if the latest event was its. */
    public @Nullable Lead leader() {
        return lead != null && lead.latest() > now ? lead : null;
    }

    /** Takes a time that needs no bearing out, even one before the stream's. */
    public void set(long time) {
        now = time;
        onlyKey = null;
        lead = null;
    }

    /** Takes an event if it is no jump and does not set the time back, and tells whether it did. */
    public boolean follow(String key, long time) {
        if (span == UNGUARDED) {
            now = Math.max(now, time);
            return true;
        }
        if (now == NEVER || lead != null || (onlyKey != null && !onlyKey.equals(key)) || isJump(time)) {
            return false;
        }
        stepTo(time);
        return true;
    }

    /** Takes any event. */
    public void hear(String key, long time) {
        if (follow(key, time)) {
            return;
        } else if (now == NEVER) {
            now = time;
            onlyKey = key.isEmpty() ? null : key;
            return;
        }
        if (onlyKey != null && !onlyKey.equals(key)) {
            onlyKey = null;
            now = distance(time, now) > span ? time : now;
        }
        if (lead != null && !lead.key().equals(key) && isJump(time)) {
            stepTo(Math.min(time, lead.latest()));
            lead = null;
        }
        if (!isJump(time)) {
            lead = null;
            stepTo(time);
        } else {
            lead = goOn(key, time);
        }
    }

    private Lead goOn(String key, long time) {
        Lead before = lead;
        long step = distance(before == null ? now : before.latest(), time);
        if (before == null || (step > span && step / 2 > before.step())) {
            return new Lead(key, now, time, time, step, 1);
        }
        int events = Math.min(EVENTS_WITHOUT_KEYS, before.events() + 1);
        long latest = Math.max(time, before.latest());
        long progress = distance(before.first(), latest);
        if (key.isEmpty() && events == EVENTS_WITHOUT_KEYS) {
            stepTo(latest);
        } else if (step <= span || events >= STEADY_EVENTS) {
            // The stream moves by the key's progress, and makes up the jump once the key has come as far again.
            stepTo(progress >= distance(before.from(), before.first()) ? latest : before.from() + progress);
        }
        return new Lead(key, before.from(), before.first(), latest, step == 0 ? before.step() : step, events);
    }

    private boolean isJump(long time) {
        long step = distance(now, time);
        return step > span / USUAL_STEPS && (step > span || step / USUAL_STEPS > usualStep);
    }

    private void stepTo(long time) {
        if (time > now) {
            usualStep = Math.max(Math.min(span, distance(now, time)), usualStep - usualStep / USUAL_STEPS);
            now = time;
        }
    }

    /** How far {@code to} lies ahead, or 0; times can be further apart than a long holds. */
    public static long distance(long from, long to) {
        return to <= from ? 0 : to - from < 0 ? Long.MAX_VALUE : to - from;
    }
}
