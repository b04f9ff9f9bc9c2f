package dev.cef.api;

import dev.cef.application.RunPlan;
import dev.cef.application.event.JavaEvents;
import dev.cef.domain.engine.Engine;
import dev.cef.domain.engine.ThrottledSink;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.event.TieSorter;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * One stream of events under a pattern or a model. It is for one thread at a time, and holds nothing that needs closing.
 * Listeners are called on that thread, before the call that caused the result returns.
 *
 * <p>An event that is faulty, or older than its key's latest, is rejected. The call takes all others, and then throws
 * a {@link CefException} that names it by its number in the run, from 1. The run can go on. After a listener or a plugin
 * has thrown it cannot, and every call is an {@link IllegalStateException}, as is one from within a listener.
 */
public final class Run {
    private final Engine engine;
    private final TieSorter ties;
    private final JavaEvents values;
    private final EventBatch pending;
    private final RejectedEvents rejected = new RejectedEvents();
    private long events;

    /** Stays true after a call that broke off. */
    private boolean busy;

    Run(
            RunPlan plan,
            Emit emit,
            CefOptions options,
            Consumer<? super Match> matches,
            Consumer<? super Forecast> forecasts) {
        ListenerSink sink = new ListenerSink(
                plan.pattern().time() != null,
                options.keepsEvents(),
                options.givesReasons(),
                Objects.requireNonNull(matches),
                Objects.requireNonNull(forecasts));
        var which = dev.cef.domain.port.Emit.valueOf(emit.name());
        engine = CefException.guard(
                () -> plan.start(which, List.of(), ThrottledSink.of(sink, options.throttle(), which, sink.timed())));
        ties = new TieSorter(engine.schema(), engine);
        values = options.events(engine.schema());
        pending = new EventBatch(engine.schema());
        pending.setProvenance(rejected);
    }

    /**
     * Takes one event. It must name each field that the pattern reads, in any letter case; null, NaN and empty text are
     * missing values. A time is an {@link Instant}, an offset, zoned or local date and time, a local date, or what a file
     * could hold.
     */
    public void feed(Map<String, ?> event) {
        feed(List.of(event));
    }

    /** Takes events in the list's order. A {@code tiebreak} orders those of equal time within one call. */
    public void feed(List<? extends Map<String, ?>> events) {
        List<? extends Map<String, ?>> all = List.copyOf(events);
        call(() -> {
            for (Map<String, ?> event : all) {
                add(event);
            }
        });
    }

    /** Takes events in the batch's order; none, if it lacks a column that the pattern reads. */
    public void feed(Batch batch) {
        checkIdle();
        try {
            values.setColumns(batch.columns());
        } catch (InputException e) {
            throw CefException.of(e);
        }
        call(() -> {
            for (int from = 0; from < batch.size(); from += EventBatch.CAPACITY) {
                values.append(from, Math.min(EventBatch.CAPACITY, batch.size() - from), events + 1, pending, rejected);
                flush();
            }
            events += batch.size();
        });
    }

    /** Moves the stream's time on without an event, so that windows, gaps and deadlines pass. */
    public void advanceTo(Instant time) {
        long nanos = CefException.guard(() -> JavaEvents.nanos(time));
        if (engine.schema().timed()) {
            call(() -> engine.advanceTo(nanos));
        }
    }

    /** Ends a key's episode, if it has one. The key is written as in {@link Match#key}. */
    public void endEpisode(String key) {
        Objects.requireNonNull(key);
        call(() -> engine.endEpisode(key));
    }

    /** Ends every open episode. */
    public void endEpisodes() {
        call(engine::endEpisodes);
    }

    private void checkIdle() {
        if (busy) {
            throw new IllegalStateException(
                    "this run is within another call, or a listener or plugin has thrown in it; start a new run");
        }
    }

    private void call(Runnable work) {
        checkIdle();
        busy = true;
        try {
            work.run();
            flush();
            ties.flush();
        } catch (InputException | PluginException e) {
            throw CefException.of(e);
        }
        busy = false;
        rejected.throwIfAny();
    }

    private void add(Map<String, ?> event) {
        events++;
        try {
            values.setEvent(event);
        } catch (InputException absentField) {
            rejected.add(events, String.valueOf(absentField.getMessage()));
            return;
        }
        values.append(0, 1, events, pending, rejected);
        if (pending.size() == EventBatch.CAPACITY) {
            flush();
        }
    }

    private void flush() {
        if (pending.size() > 0) {
            ties.accept(pending);
            pending.setSize(0);
        }
    }
}
