package dev.cef.domain.matching.partial;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.fault.Limit;
import dev.cef.domain.fault.Limits;
import dev.cef.domain.language.condition.Term;
import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.language.syntax.Selection;
import dev.cef.domain.matching.automaton.Positions;
import dev.cef.domain.matching.column.CurrentBatch;
import dev.cef.domain.matching.episode.WakeQueue;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.Label;
import dev.cef.domain.matching.pattern.PartialPlan;
import dev.cef.domain.matching.pattern.TimeWindow;
import dev.cef.domain.matching.pipeline.Pipeline;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Moves one key's partial matches on by one event: each tries its moves, and may pass over the event, and a new one may
 * start. This is Pike's simulation of an automaton, with values for references in place of submatches.
 *
 * <p>Where matches report their events or measures, the list stays in the order of preference. A partial match's
 * successors take its place: first those that use the event, by their name's place in {@code define}, and then itself if
 * it passes over the event. Neighbours with the same past are taken together, so that their successors interleave.
 */
final class PartialStep {
    /** Up to this length a list is pruned at every event, and a longer one whenever it has doubled. */
    private static final int SHORT = 32;

    private static final int RANK_BITS = 20;

    private final Positions positions;
    private final Label[] labels;
    private final int[][] referencesOf;
    private final long[] labelBits;
    private final Captures captures;
    private final LabelTests tests;
    private final Pruner pruner;
    private final MatchRules rules;
    private final @Nullable TimeWindow window;
    private final boolean ordered;
    private final boolean keepsEvents;
    private final int mostMatches;
    private final int mostHeld;
    private final PartialMatch[] starts;
    private final PartialMatchList next = new PartialMatchList();
    private final PartialMatchList passing = new PartialMatchList();

    /** Hears why each partial match ends; null unless a key is being explained. */
    @Nullable
    BiConsumer<PartialMatch, PartialView.Cause> listener;

    private @Nullable PartialMatch matched;
    private Trail.@Nullable HeldRow held;
    private long choices;
    private boolean grew;

    PartialStep(
            CompiledPattern pattern, PartialPlan plan, Captures captures, Dominance dominance, boolean keepsEvents) {
        this.captures = captures;
        this.keepsEvents = keepsEvents;
        Limits limits = pattern.compiler().limits();
        positions = plan.positions();
        labels = plan.labels().toArray(Label[]::new);
        referencesOf =
                plan.labels().stream().map(label -> captures.of(label.name())).toArray(int[][]::new);
        labelBits = IntStream.range(0, positions.size())
                .mapToLong(at -> Arrays.stream(positions.labels(at))
                        .mapToLong(label -> 1L << label)
                        .reduce(0, (a, b) -> a | b))
                .toArray();
        tests = new LabelTests(plan, captures, limits);
        ordered = keepsEvents
                || pattern.matching().measures().stream()
                        .anyMatch(measure -> measure.value().refers());
        pruner = new Pruner(dominance, positions.size(), ordered);
        rules = pattern.definition().matching();
        window = pattern.matching().window();
        mostMatches = limits.get(Limit.PARTIAL_MATCHES);
        mostHeld = limits.get(Limit.HELD_EVENTS);
        starts = new PartialMatch[] {captures.start(Positions.FIRST), captures.start(Positions.START)};
    }

    /** See {@link LabelTests#prepare}. */
    long[] prepare(Pipeline pipeline, int from, int to) {
        return tests.prepare(pipeline.registers(), pipeline.rows().batch(), from, to);
    }

    /** Whether an event that may fit these labels can change the partial matches, which are null if there are none. */
    boolean touches(@Nullable KeyPartials state, long possible, long index) {
        long fresh = labelBits[index == 1 ? Positions.FIRST : Positions.START];
        return state == null
                ? (fresh & possible) != 0
                : ((fresh | state.labels) & possible) != 0 || rules.selection() == Selection.STRICT || listener != null;
    }

    /** Gives the preferred match that the event completes, or null. A row that goes beyond a limit is marked. */
    @Nullable
    PartialMatch step(KeyPartials state, Pipeline pipeline, int row, long possible) {
        long index = pipeline.rows().indexes()[row];
        long clock = window == null
                ? index
                : Math.max(pipeline.timeBeforeRows(), pipeline.rows().batch().times()[row]);
        matched = null;
        held = null;
        grew = false;
        choices++;
        boolean allPass =
                state.size() > SHORT && rules.selection() != Selection.STRICT && (state.labels & possible) == 0;
        if (!allPass) {
            moveAll(state, pipeline, row, clock);
        }
        PartialMatch start = starts[index == 1 ? Positions.FIRST : Positions.START];
        int first = next.size();
        if ((labelBits[start.position()] & possible) != 0) {
            choices++;
            move(start, endOfWindow(pipeline, row, index), pipeline, row);
            sortFrom(first);
        }
        if (matched != null && rules.afterMatch() == AfterMatch.RESTART) {
            next.stream().forEach(ended -> tell(ended, PartialView.Cause.RESTART));
            next.truncate(0);
            allPass = false;
        }
        keep(state, allPass, pipeline.rows(), row, clock);
        return matched;
    }

    /** Works out again what the state sums up of its partial matches, from this one on. */
    void sumUp(KeyPartials state, int from) {
        long bits = from == 0 ? 0 : state.labels;
        long timeout = from == 0 ? WakeQueue.NEVER : state.timeout;
        for (int at = from; at < state.size(); at++) {
            PartialMatch match = state.get(at);
            bits |= labelBits[match.position()];
            timeout = match.end() < timeout && positions.timesOut(match.position()) ? match.end() : timeout;
        }
        state.labels = bits;
        state.timeout = timeout;
    }

    void tell(PartialMatch ended, PartialView.Cause cause) {
        if (listener != null) {
            listener.accept(ended, cause);
        }
    }

    private void moveAll(KeyPartials state, Pipeline pipeline, int row, long clock) {
        int first = 0;
        long pruneAbove = 4L * mostMatches;
        for (int at = 0; at < state.size(); at++) {
            PartialMatch match = state.get(at);
            boolean moved = match.end() >= clock && move(match, match.end(), pipeline, row);
            if (match.end() >= clock
                    && rules.selection() != Selection.STRICT
                    && !(moved && rules.selection() == Selection.SKIP_TILL_NEXT)) {
                (ordered ? passing : next).add(match);
            } else if (!moved) {
                tell(match, match.end() < clock ? PartialView.Cause.WINDOW : PartialView.Cause.NO_FIT);
            }
            if (ordered && (at + 1 == state.size() || state.get(at + 1).choice() != match.choice())) {
                sortFrom(first);
                for (int passed = 0; passed < passing.size(); passed++) {
                    next.add(passing.get(passed));
                }
                passing.truncate(0);
                choices++;
                first = next.size();
            }
            // Each may have many moves, so the list is bounded while it grows too.
            if (next.size() > pruneAbove && (!ordered || first == next.size())) {
                pruner.prune(next, clock);
                first = next.size();
                if (first > mostMatches) {
                    return;
                }
            }
        }
    }

    private void sortFrom(int first) {
        if (ordered) {
            next.sortFrom(first);
        }
    }

    /** Adds the successors that use the event, and tells whether any label fitted. */
    private boolean move(PartialMatch match, long end, Pipeline pipeline, int row) {
        int[] moves = positions.labels(match.position());
        boolean moved = false;
        for (int move = 0; move < moves.length; move++) {
            if (tests.fits(
                    moves[move], match, pipeline.registers(), pipeline.rows().batch(), row)) {
                moved = true;
                PartialMatch successor =
                        use(match, moves[move], positions.targets(match.position())[move], end, pipeline, row);
                if (positions.matches(successor.position())
                        && (matched == null || successor.choice() < matched.choice())) {
                    matched = successor;
                }
                if (positions.distance(successor.position()) != Positions.UNREACHABLE) {
                    next.add(successor);
                    grew = true;
                }
            }
        }
        return moved;
    }

    private PartialMatch use(PartialMatch match, int label, int target, long end, Pipeline pipeline, int row) {
        double[] numbers = match.numbers();
        @Nullable Object[] objects = match.objects();
        if (referencesOf[label].length > 0) {
            numbers = numbers.clone();
            objects = objects.length == 0 ? objects : objects.clone();
            for (int reference : referencesOf[label]) {
                captures.add(reference, pipeline.registers(), row, numbers, objects);
            }
        }
        Trail trail = keepsEvents ? Trail.extend(match.trail(), labels[label].name(), heldRow(pipeline, row)) : null;
        return new PartialMatch(target, end, numbers, objects, trail, choices << RANK_BITS | labels[label].rank());
    }

    private Trail.HeldRow heldRow(Pipeline pipeline, int row) {
        if (held == null) {
            EventBatch batch = pipeline.rows().batch();
            @Nullable String[] fields = new String[pipeline.columns().copied()];
            Arrays.setAll(fields, field -> batch.texts(pipeline.columns().firstCopied() + field)[row]);
            held = new Trail.HeldRow(pipeline.rows().indexes()[row], batch.times()[row], fields);
        }
        return held;
    }

    private long endOfWindow(Pipeline pipeline, int row, long index) {
        if (window == null) {
            return rules.window() == 0 ? Long.MAX_VALUE : index + rules.window() - 1;
        }
        Term field = window.field();
        return window.end(
                pipeline.rows().batch().times()[row],
                field == null ? 0 : pipeline.registers().numbers(field)[row]);
    }

    private void keep(KeyPartials state, boolean append, CurrentBatch rows, int row, long clock) {
        int unchanged = append ? state.size() : 0;
        int size = unchanged;
        for (int at = 0; at < next.size(); at++, size++) {
            if (size < state.size()) {
                state.set(size, next.get(at));
            } else {
                state.add(next.get(at));
            }
        }
        state.truncate(size);
        next.truncate(0);
        if (grew && size > 1 && (size <= SHORT || size > 2L * state.pruned || size > mostMatches)) {
            // One that starts at a straggler has run out already, and must still time out.
            pruner.prune(state, positions.mayTimeOut(Positions.FIRST) ? Long.MIN_VALUE : clock);
            state.pruned = state.size();
            unchanged = 0;
        }
        sumUp(state, unchanged);
        if (state.size() > mostMatches) {
            rows.markOverLimit(row, Limit.PARTIAL_MATCHES);
        } else if (unchanged == 0 && (keepsEvents || starts[0].objects().length > 0) && held(state) > mostHeld) {
            rows.markOverLimit(row, Limit.HELD_EVENTS);
        }
    }

    /** The events of the longest trail, one for each stretch of any trail, and the values in sets. */
    private static long held(KeyPartials state) {
        long longest = 0;
        long others = 0;
        for (int at = 0; at < state.size(); at++) {
            Trail trail = state.get(at).trail();
            longest = Math.max(longest, trail == null ? 0 : trail.events() - trail.stretches());
            others += (trail == null ? 0 : trail.stretches()) + Captures.held(state.get(at));
        }
        return longest + others;
    }
}
