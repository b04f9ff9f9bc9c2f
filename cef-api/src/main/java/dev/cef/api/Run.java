package dev.cef.api;

import dev.cef.domain.engine.Engine;
import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.InputException;
import dev.cef.domain.fault.PluginException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One stream of events under a pattern or a model. It is for one thread at a time, and holds nothing that needs closing.
 * Listeners are called on that thread, before the call that caused the result returns.
 *
 * <p>An event that is faulty, or older than its key's latest, is set aside. The call takes all others, and then throws
 * a {@link CefException} that names it by its number in the run, from 1. The run can go on. After a listener or a plugin
 * has thrown it cannot, and every call is an {@link IllegalStateException}, as is one from within a listener.
 */
public final class Run {
    private final Engine engine;
    private final RowWriter writer;
    private final EventBatch waiting;
    private final SetAside setAside = new SetAside();
    private long events;

    /** Stays true after a call that broke off. */
    private boolean busy;

    Run(Engine engine, Options options) {
        this.engine = engine;
        writer = new RowWriter(engine.schema(), options.values());
        waiting = new EventBatch(engine.schema());
        waiting.setProvenance(setAside);
    }

    /**
     * Takes one event. It must name each field that the pattern reads, in any letter case; null, NaN and empty text are
     * missing values. A time is an {@link Instant}, an offset, zoned or local date and time, a local date, or what a file
     * could hold.
     */
    public void feed(Map<String, ?> event) {
        feed(List.of(event));
    }

    /** Takes events in the list's order. */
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
        @Nullable Object[] columns = CefException.guard(() -> writer.pick(batch.columns(), "the batch"));
        call(() -> {
            for (int row = 0; row < batch.size(); row++) {
                add(columns, row);
            }
        });
    }

    /** Moves the stream's time on without an event, which ends the episodes whose gap or deadline has passed. */
    public void advanceTo(Instant time) {
        long nanos = CefException.guard(() -> Values.nanos(time));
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

    private void call(Runnable work) {
        if (busy) {
            throw new IllegalStateException(
                    "this run is within another call, or a listener or plugin has thrown in it; start a new run");
        }
        busy = true;
        try {
            work.run();
            flush();
        } catch (InputException | PluginException e) {
            throw CefException.of(e);
        }
        busy = false;
        setAside.report();
    }

    private void add(Map<String, ?> event) {
        @Nullable Object[] picked;
        try {
            picked = writer.pick(event, "the event");
        } catch (InputException e) {
            setAside.add(++events, String.valueOf(e.getMessage()));
            return;
        }
        add(picked, -1);
    }

    private void add(@Nullable Object[] picked, int from) {
        int row = waiting.size();
        waiting.origins()[row] = ++events;
        try {
            writer.write(picked, from, waiting, row);
            waiting.setSize(row + 1);
        } catch (InputException e) {
            setAside.add(events, String.valueOf(e.getMessage()));
        }
        if (waiting.size() == EventBatch.CAPACITY) {
            flush();
        }
    }

    private void flush() {
        if (waiting.size() > 0) {
            engine.accept(waiting);
            waiting.setSize(0);
        }
    }
}
