package dev.cef.domain.engine;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.forecast.Forecast;
import dev.cef.domain.matching.column.CurrentBatch;
import dev.cef.domain.matching.partial.PartialMatcher;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Matcher;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.monitor.KeyMonitor;
import dev.cef.domain.port.Emit;
import dev.cef.domain.port.MatchDetails;
import dev.cef.domain.port.ResultSink;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The third part of the engine's step: it decides which forecasts are positive and which are emitted, and calls the sink.
 * Of each key it remembers whether the latest forecast was positive.
 */
final class Emitter {
    /** A row's flags are the matcher's two, and these. */
    private static final int POSITIVE = 4;

    private static final int WAS_POSITIVE = 8;
    private static final int MATCHER_FLAGS = Matcher.MATCH | Matcher.MATCH_AT_END;

    /** An episode's end, as it was when it happened: by the time that it is emitted, its slot may have another key. */
    record End(String key, long time, long index) {
        /** For an engine without a monitor, which needs none of it. */
        static final End UNSEEN = new End("", 0, 0);
    }

    private final double threshold;
    private final ResultSink sink;
    private final int[] flags = new int[EventBatch.CAPACITY];

    /** Bit n is set if a row whose flags are n has its forecast emitted. */
    private final int emitted;

    /** By slot: {@link #POSITIVE} or 0. */
    private byte[] positive = {};

    private @Nullable ResultMoment moment;
    private @Nullable KeyMonitor monitor;

    Emitter(Emit emit, double threshold, ResultSink sink) {
        this.threshold = threshold;
        this.sink = sink;
        emitted = IntStream.range(0, 2 * WAS_POSITIVE)
                .filter(row -> emit.lets((row & WAS_POSITIVE) != 0, (row & POSITIVE) != 0))
                .map(row -> 1 << row)
                .sum();
    }

    /** For a run without a model. A key that a model left positive is so no longer after its next event. */
    void emitMatches(Pipeline pipeline, int[] matches, @Nullable PartialMatcher partial, int from, int to) {
        ResultMoment at = moment(pipeline).detailsFrom(partial);
        for (int row = from; positive.length > 0 && row < to; row++) {
            setPositive(pipeline.rows().slots()[row], false);
        }
        for (int row = next(matches, 0, from, to); row < to; row = next(matches, 0, row + 1, to)) {
            emitRow(at, row, matches[row] & MATCHER_FLAGS, null);
        }
    }

    void emitResults(
            Pipeline pipeline,
            int[] matches,
            @Nullable PartialMatcher partial,
            Scorer scorer,
            double[] probabilities,
            int from,
            int to) {
        ResultMoment at = moment(pipeline).detailsFrom(partial);
        makeRoom(pipeline.episodes().slotCount());
        flagRows(pipeline.rows().slots(), matches, probabilities, from, to);
        if (monitor != null) {
            showRows(monitor, pipeline.rows(), probabilities, from, to);
        }
        if ((emitted & 1) != 0) {
            for (int row = from; row < to; row++) {
                emitRow(at, row, flags[row], scorer);
            }
            return;
        }
        for (int row = next(flags, emitted, from, to); row < to; row = next(flags, emitted, row + 1, to)) {
            emitRow(at, row, flags[row], (emitted >>> flags[row] & 1) == 0 ? null : scorer);
        }
    }

    /** Whether every row's forecast is emitted, and no monitor needs the column of probabilities. */
    boolean emitsAllUnwatched() {
        return monitor == null && (emitted & 1) != 0;
    }

    /** As {@link #emitResults} where it {@link #emitsAllUnwatched}, in one pass: a table has its forecasts ready. */
    void emitAll(
            Pipeline pipeline, int[] matches, @Nullable PartialMatcher partial, TableScorer table, int from, int to) {
        ResultMoment at = moment(pipeline).detailsFrom(partial);
        makeRoom(pipeline.episodes().slotCount());
        int[] slots = pipeline.rows().slots();
        byte[] latest = positive;
        for (int row = from; row < to; row++) {
            Forecast forecast = table.forecast(row);
            boolean now = forecast.probability() >= threshold;
            boolean before = latest[slots[row]] != 0;
            if (now != before) {
                latest[slots[row]] = (byte) (now ? POSITIVE : 0);
            }
            if ((matches[row] & Matcher.MATCH) != 0) {
                sink.match(at.at(row));
            }
            if (sink.wantsForecast(before, now)) {
                sink.forecast(at.at(row).after(before), forecast);
            }
            if ((matches[row] & Matcher.MATCH_AT_END) != 0) {
                at.remember(row);
            }
        }
    }

    /** A match that no event completed: at a time-out, or at the episode's end. */
    void emitLater(Pipeline pipeline, int slot, long time, MatchDetails match) {
        if (monitor != null) {
            monitor.match(slot, pipeline.episodes().index(slot) + 1, time);
        }
        sink.match(moment(pipeline).atEnd(slot, time, match));
    }

    /** The forecast of a silent key, which the scorer has just made. */
    void emitSilent(Pipeline pipeline, int slot, long time, Scorer scorer, double probability) {
        boolean before = isPositive(slot);
        boolean now = probability >= threshold;
        setPositive(slot, now);
        if (monitor != null) {
            monitor.forecast(
                    slot, pipeline.episodes().key(slot), pipeline.episodes().index(slot), time, probability, false);
        }
        if ((emitted >>> ((before ? WAS_POSITIVE : 0) | (now ? POSITIVE : 0)) & 1) != 0
                && sink.wantsForecast(before, now)) {
            sink.forecast(
                    moment(pipeline).atEnd(slot, time, MatchDetails.NONE).after(before),
                    scorer.forecast(Scorer.SILENT_ROW));
        }
    }

    End describeEnd(Episodes episodes, int slot, long time) {
        return monitor == null ? End.UNSEEN : new End(episodes.key(slot), time, episodes.index(slot));
    }

    /** The slot's episode has ended. */
    void end(int slot, End end) {
        if (monitor != null) {
            monitor.end(slot);
            if (isPositive(slot)) {
                sink.endedAtRisk(end.key(), end.time(), end.index());
            }
        }
        setPositive(slot, false);
    }

    @Nullable
    KeyMonitor monitor() {
        return monitor;
    }

    void setMonitor(KeyMonitor given) {
        monitor = given;
    }

    /** The slot's episode is dropped without an end. */
    void forget(int slot) {
        setPositive(slot, false);
        if (monitor != null) {
            monitor.forget(slot);
        }
    }

    ResultSink sink() {
        return sink;
    }

    boolean isPositive(int slot) {
        return slot < positive.length && positive[slot] != 0;
    }

    void setPositive(int slot, boolean value) {
        if (value || isPositive(slot)) {
            makeRoom(slot + 1);
            positive[slot] = (byte) (value ? POSITIVE : 0);
        }
    }

    void forgetKeys() {
        positive = new byte[0];
        if (monitor != null) {
            monitor.forgetAll();
        }
    }

    private void showRows(KeyMonitor to, CurrentBatch rows, double[] probabilities, int from, int limit) {
        String[] keys = rows.batch().keys();
        long[] times = rows.batch().times();
        for (int row = from; row < limit; row++) {
            to.forecast(
                    rows.slots()[row],
                    keys[row],
                    rows.indexes()[row],
                    times[row],
                    probabilities[row],
                    (flags[row] & Matcher.MATCH) != 0);
        }
    }

    private void makeRoom(int slots) {
        if (slots > positive.length) {
            positive = Arrays.copyOf(positive, slots + slots / 2);
        }
    }

    private void flagRows(int[] slots, int[] matches, double[] probabilities, int from, int to) {
        byte[] latest = positive;
        for (int row = from; row < to; row++) {
            int now = probabilities[row] >= threshold ? POSITIVE : 0;
            flags[row] = (matches[row] & MATCHER_FLAGS) | now | latest[slots[row]] << 1;
            latest[slots[row]] = (byte) now;
        }
    }

    /** The first row that has a match, or one of the forecasts. Most have neither, and a loop without calls is fast. */
    private static int next(int[] rowFlags, int forecasts, int from, int to) {
        for (int row = from; row < to; row++) {
            if (((rowFlags[row] & MATCHER_FLAGS) | (forecasts >>> rowFlags[row] & 1)) != 0) {
                return row;
            }
        }
        return to;
    }

    /** The scorer is null where the row's forecast is not emitted. */
    private void emitRow(ResultMoment at, int row, int rowFlags, @Nullable Scorer scorer) {
        if ((rowFlags & Matcher.MATCH) != 0) {
            sink.match(at.at(row));
        }
        if (scorer != null && sink.wantsForecast((rowFlags & WAS_POSITIVE) != 0, (rowFlags & POSITIVE) != 0)) {
            sink.forecast(at.at(row).after((rowFlags & WAS_POSITIVE) != 0), scorer.forecast(row));
        }
        if ((rowFlags & Matcher.MATCH_AT_END) != 0) {
            at.remember(row);
        }
    }

    private ResultMoment moment(Pipeline pipeline) {
        if (moment == null) {
            moment = new ResultMoment(pipeline);
        }
        return moment;
    }
}
