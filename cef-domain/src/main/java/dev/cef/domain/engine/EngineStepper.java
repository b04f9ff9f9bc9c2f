package dev.cef.domain.engine;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.matching.episode.KeyState;
import dev.cef.domain.matching.episode.WakeQueue;
import dev.cef.domain.matching.partial.PartialMatcher;
import dev.cef.domain.matching.partial.PositionMatcher;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Matcher;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Stepper;
import dev.cef.domain.port.MatchDetails;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The engine's step, in three parts that each run over a column of rows: match, score, emit. */
final class EngineStepper implements Stepper {
    private final Emitter emitter;
    private final double[] probabilities = new double[EventBatch.CAPACITY];

    /** The matcher itself, or one that runs beside a table to find each match's events and measures; else null. */
    private final @Nullable PartialMatcher partial;

    private Matcher matcher;
    private @Nullable Scorer scorer;

    /** The table is null for a pattern that has none. Without a scorer it only detects. */
    EngineStepper(CompiledPattern pattern, @Nullable Matcher table, @Nullable Scorer scorer, Emitter emitter) {
        this.scorer = scorer;
        this.emitter = emitter;
        boolean events = emitter.sink().wantsEvents();
        boolean small = table == null && !events && PositionMatcher.serves(pattern);
        partial =
                !small && (pattern.matching().partial() != null || events) ? new PartialMatcher(pattern, events) : null;
        matcher = small ? new PositionMatcher(pattern) : table == null ? requireNonNull(partial) : table;
    }

    @Override
    public int cells() {
        return matcher.cells();
    }

    @Override
    public void step(Pipeline pipeline, int from, int limit) {
        int[] matches = (partial == null ? matcher : partial).match(pipeline, from, limit);
        int to = pipeline.rows().afterOverLimit(from, limit);
        if (partial != null && partial != matcher) {
            int last = matches[to - 1];
            matches = matcher.match(pipeline, from, to);
            // An event that took its key over a limit completes nothing.
            matches[to - 1] &= last | ~Matcher.MATCH;
        }
        if (scorer == null) {
            emitter.emitMatches(pipeline, matches, partial, from, to);
        } else {
            scorer.score(pipeline, probabilities, from, to);
            emitter.emitResults(pipeline, matches, partial, scorer, probabilities, from, to);
        }
    }

    @Override
    public void end(Pipeline pipeline, int slot, long time, boolean closed) {
        Episodes episodes = pipeline.episodes();
        emitter.setPositive(slot, false);
        MatchDetails match = partial != null
                ? partial.atEnd(episodes, slot, time)
                : matcher.matchesAtEnd(episodes, slot, time) ? MatchDetails.NONE : null;
        if (match != null) {
            emitter.emitLater(pipeline, slot, time, match);
        }
    }

    @Override
    public void wake(Pipeline pipeline, int slot, long time) {
        MatchDetails match = requireNonNull(partial).timeOut(pipeline.episodes(), slot);
        schedule(pipeline.episodes(), slot);
        if (match != null) {
            emitter.emitLater(pipeline, slot, time, match);
        }
    }

    @Override
    public long wakeDelay() {
        return partial == null ? WakeQueue.NEVER : partial.wakeDelay();
    }

    @Override
    public void reclaim(Pipeline pipeline, int slots) {
        if (partial != null) {
            partial.reclaim(pipeline, slots);
        }
    }

    /** Sets a slot's wake-up from its state. */
    void schedule(Episodes episodes, int slot) {
        episodes.wakes().set(slot, partial == null ? WakeQueue.NEVER : partial.timeout(episodes, slot));
    }

    /** Of the objects that it keeps in each slot. */
    List<KeyState.Owner> owners() {
        return partial == null ? List.of() : List.of(partial.owner());
    }

    Matcher matcher() {
        return matcher;
    }

    @Nullable
    Scorer scorer() {
        return scorer;
    }

    Emitter emitter() {
        return emitter;
    }

    /** Goes on with another model. The caller has moved every key to its table. */
    void use(TableScorer model) {
        matcher = model.matcher();
        scorer = model;
    }
}
