package dev.cef.domain.engine;

import dev.cef.domain.learning.features.KeyMoment;
import dev.cef.domain.matching.episode.KeyState;
import dev.cef.domain.matching.episode.WakeQueue;
import dev.cef.domain.matching.partial.PartialMatcher;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Matcher;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import dev.cef.domain.packed.IntList;
import dev.cef.domain.port.MatchDetails;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The engine's step, in three parts that each run over a column of rows: match, score, emit. */
final class EngineStepper implements Stepper {
    private final Emitter emitter;
    private final double[] probabilities = new double[Scorer.SILENT_ROW + 1];
    private final @Nullable MomentObserver observer;
    private final SilenceSchedule silence;

    /**
     * Rows that are matched but not yet scored, from {@link #heldFrom} on. Boosted trees are fast only on long columns, so
     * they wait across the ends of episodes that complete no match. The list has each stretch's end, and each such
     * episode's slot as its complement.
     */
    private final IntList held = new IntList();

    private final Queue<Emitter.End> heldEnds = new ArrayDeque<>();
    private int heldFrom;
    private int heldTo;
    private int[] heldMatches = {};
    private Matchers matchers;
    private @Nullable Scorer scorer;
    private @Nullable KeyMoment moment;

    /** Without a scorer it only detects. Silent keys are forecast only where there is an observer. */
    EngineStepper(
            Matchers matchers,
            @Nullable Scorer scorer,
            @Nullable MomentObserver observer,
            SilenceSchedule silence,
            Emitter emitter) {
        this.matchers = matchers;
        this.scorer = scorer;
        this.observer = observer;
        this.silence = silence;
        this.emitter = emitter;
    }

    @Override
    public int cells() {
        return matchers.main().cells() + silence.cells();
    }

    @Override
    public void step(Pipeline pipeline, int from, int limit) {
        int[] matches =
                observer == null ? matchers.match(pipeline, from, limit) : observe(pipeline, observer, from, limit);
        int to = pipeline.rows().afterOverLimit(from, limit);
        if (scorer == null) {
            emitter.emitMatches(pipeline, matches, matchers.partial(), from, to);
        } else if (observer != null) {
            heldFrom = held.size() == 0 ? from : heldFrom;
            heldTo = to;
            heldMatches = matches;
            held.add(to);
            // A row that may be followed by a result without an event must leave its fields in the slot first.
            if (pipeline.columns().copied() > 0
                    && IntStream.range(from, to).anyMatch(row -> (matches[row] & Matcher.MATCH_AT_END) != 0)) {
                flush(pipeline);
            }
        } else if (scorer instanceof TableScorer table && emitter.emitsAllUnwatched()) {
            if (!table.isInCache()) {
                table.score(pipeline, probabilities, from, to);
            }
            emitter.emitAll(pipeline, matches, matchers.partial(), table, from, to);
        } else {
            scorer.score(pipeline, probabilities, from, to);
            emitter.emitResults(pipeline, matches, matchers.partial(), scorer, probabilities, from, to);
        }
    }

    @Override
    public void flush(Pipeline pipeline) {
        if (held.size() == 0 || scorer == null) {
            return;
        }
        scorer.score(pipeline, probabilities, heldFrom, heldTo);
        for (int at = 0; at < held.size(); at++) {
            if (held.get(at) < 0) {
                emitter.end(~held.get(at), heldEnds.remove());
            } else {
                emitter.emitResults(
                        pipeline, heldMatches, matchers.partial(), scorer, probabilities, heldFrom, held.get(at));
                heldFrom = held.get(at);
            }
        }
        held.clear();
    }

    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        MatchDetails match = matchers.atEnd(pipeline.episodes(), slot, time);
        Emitter.End end = emitter.describeEnd(pipeline.episodes(), slot, time);
        boolean waits = match == null && held.size() > 0;
        if (waits) {
            held.add(~slot);
            heldEnds.add(end);
        } else {
            flush(pipeline);
        }
        if (observer != null) {
            observer.ended(pipeline.episodes(), slot, time, match != null);
        }
        if (match != null) {
            emitter.emitLater(pipeline, slot, time, match);
        }
        if (!waits) {
            emitter.end(slot, end);
        }
    }

    /** Where both are due at once, the time-out comes before the forecast of a silent key. */
    @Override
    public void wake(Pipeline pipeline, int slot, long time) {
        flush(pipeline);
        Episodes episodes = pipeline.episodes();
        PartialMatcher partial = matchers.partial();
        MatchDetails match =
                partial != null && partial.timeout(episodes, slot) == time ? partial.timeOut(episodes, slot) : null;
        if (match != null) {
            emitter.emitLater(pipeline, slot, time, match);
            if (observer != null) {
                observer.timedOut(episodes, slot, time);
            }
        }
        if (observer != null && silence.next(episodes, slot, episodes.latest(slot)) == time) {
            silence.setSilence(episodes, slot, time - episodes.latest(slot));
            observer.observe(latest(pipeline, slot));
            if (scorer != null) {
                scorer.score(pipeline, probabilities, Scorer.SILENT_ROW, Scorer.SILENT_ROW + 1);
                emitter.emitSilent(pipeline, slot, time, scorer, probabilities[Scorer.SILENT_ROW]);
            }
        }
        schedule(episodes, slot, episodes.latest(slot));
    }

    @Override
    public long wakeDelay() {
        PartialMatcher partial = matchers.partial();
        return Math.min(
                partial == null ? WakeQueue.NEVER : partial.wakeDelay(),
                silence.every() == 0 ? WakeQueue.NEVER : silence.every());
    }

    @Override
    public void reclaim(Pipeline pipeline, int slots) {
        PartialMatcher partial = matchers.partial();
        if (partial != null) {
            partial.reclaim(
                    pipeline,
                    slots,
                    slot -> schedule(
                            pipeline.episodes(), slot, pipeline.episodes().latest(slot)));
        }
    }

    /** Sets a slot's wake-up from its state, given the time of its latest event. */
    void schedule(Episodes episodes, int slot, long latest) {
        episodes.wakes().set(slot, Math.min(matchers.timeout(episodes, slot), silence.next(episodes, slot, latest)));
    }

    /** The moment of a key's latest forecast. */
    KeyMoment latest(Pipeline pipeline, int slot) {
        return moment(pipeline).inSilence(matchers.main(), slot, silence.silence(pipeline.episodes(), slot));
    }

    /** Of the objects that it keeps in each slot. */
    List<KeyState.Owner> owners() {
        return Stream.concat(
                        Stream.ofNullable(matchers.partial()).map(PartialMatcher::owner),
                        Stream.ofNullable(
                                scorer instanceof BoostedScorer boosted
                                        ? boosted.tracker().owner()
                                        : null))
                .toList();
    }

    Matcher matcher() {
        return matchers.main();
    }

    @Nullable
    Scorer scorer() {
        return scorer;
    }

    Emitter emitter() {
        return emitter;
    }

    SilenceSchedule silence() {
        return silence;
    }

    /** Goes on with another model. The caller has moved every key to its table. */
    void use(TableScorer model) {
        matchers = new Matchers(model.matcher(), matchers.partial());
        scorer = model;
    }

    /** Matches one row at a time, since the observer must see each key as it stands after each of its events. */
    private int[] observe(Pipeline pipeline, MomentObserver watcher, int from, int limit) {
        int row = from;
        int[] matches;
        do {
            matches = matchers.match(pipeline, row, row + 1);
            KeyMoment at = moment(pipeline)
                    .atRow(matchers.main(), row, (matches[row] & Matcher.MATCH) != 0, pipeline.meetsUntil(row));
            watcher.observe(at);
            if (silence.every() > 0) {
                silence.setSilence(at.episodes(), at.slot(), 0);
                schedule(at.episodes(), at.slot(), at.time());
                // A forecast in the silence copies this row's fields, as a match at the episode's end does.
                matches[row] |= Matcher.MATCH_AT_END;
            }
        } while (!pipeline.rows().isOverLimit(row++) && row < limit);
        return matches;
    }

    private KeyMoment moment(Pipeline pipeline) {
        if (moment == null) {
            moment = new KeyMoment(pipeline, observer == null ? 0 : observer.margins());
        }
        return moment;
    }
}
