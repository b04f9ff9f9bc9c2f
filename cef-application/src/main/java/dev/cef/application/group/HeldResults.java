package dev.cef.application.group;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.port.MatchDetails;
import dev.cef.domain.port.Moment;
import dev.cef.domain.port.ResultSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the results of several engines for one batch, and passes them on by event, and then by the engines' order. */
final class HeldResults {
    /** {@code place} is twice the event's row, and one more for a result of the event itself: what time brought comes before it. */
    record Held(
            int place,
            ResultSink sink,
            @Nullable Forecast forecast,
            String key,
            long time,
            long index,
            @Nullable String[] fields,
            boolean wasPositive,
            MatchDetails details)
            implements Moment {
        @Override
        public @Nullable String copied(int field) {
            return fields[field];
        }
    }

    static final Comparator<Held> ORDER = Comparator.comparingInt(Held::place)
            .thenComparingLong(result -> result.place() % 2 == 0 ? result.time() : 0);

    private final List<Held> held = new ArrayList<>();
    private @Nullable EventBatch batch;

    /** The row of the running engine's latest result. An engine's results come in order of their rows. */
    private int row;

    /** Before each engine is given its part of these events. */
    void start(EventBatch events) {
        batch = events;
        row = 0;
    }

    /** Passes on what it holds. Results that come after this, with no batch, are passed on at once. */
    void release() {
        pass(take(), ORDER);
    }

    /** As {@link #release}, but the caller is to pass them on. */
    List<Held> take() {
        List<Held> taken = new ArrayList<>(held);
        batch = null;
        held.clear();
        return taken;
    }

    static void pass(List<Held> results, Comparator<Held> order) {
        results.sort(order);
        for (Held result : results) {
            pass(result.sink(), result, result.forecast());
        }
    }

    /** What an engine writes to in place of {@code sink}. */
    ResultSink before(ResultSink sink, int copied) {
        return new ResultSink() {
            @Override
            public void match(Moment at) {
                hold(sink, copied, at, null);
            }

            @Override
            public void forecast(Moment at, Forecast forecast) {
                hold(sink, copied, at, forecast);
            }

            @Override
            public boolean wantsEvents() {
                return sink.wantsEvents();
            }

            @Override
            public boolean wantsReasons() {
                return sink.wantsReasons();
            }
        };
    }

    private void hold(ResultSink sink, int copied, Moment at, @Nullable Forecast forecast) {
        if (batch == null) {
            pass(sink, at, forecast);
            return;
        }
        long origin = at.origin();
        while (row < batch.size() - 1
                && (origin == Moment.NO_EVENT ? batch.times()[row] <= at.time() : batch.origins()[row] != origin)) {
            row++;
        }
        @Nullable String[] fields = new String[copied];
        Arrays.setAll(fields, at::copied);
        held.add(new Held(
                2 * row + (origin == Moment.NO_EVENT ? 0 : 1),
                sink,
                forecast,
                at.key(),
                at.time(),
                at.index(),
                fields,
                at.wasPositive(),
                forecast == null ? at.details() : MatchDetails.NONE));
    }

    private static void pass(ResultSink sink, Moment at, @Nullable Forecast forecast) {
        if (forecast == null) {
            sink.match(at);
        } else {
            sink.forecast(at, forecast);
        }
    }
}
