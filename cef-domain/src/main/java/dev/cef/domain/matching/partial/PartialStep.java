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
    /** A list is pruned whenever it has doubled, and one up to this length at every event. */
    private static final int SHORT = 4;

    private static final int RANK_BITS = 20;

    private final Positions positions;
    private final Label[] labels;
    private final int[][] referencesOf;
    private final boolean[] changesObjects;
    private final long[] labelBits;
    private final boolean[] completes;
    private final Captures captures;
    private final LabelTests tests;
    private final Pruner pruner;
    private final EqualityIndex equalities;
    private final MatchRules rules;
    private final @Nullable TimeWindow window;
    private final boolean ordered;
    private final boolean keepsEvents;

    /** Whether a partial match holds events or sets, which count against a limit of their own. */
    private final boolean holdsMore;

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
        holdsMore = keepsEvents || captures.hasSets();
        labels = plan.labels().toArray(Label[]::new);
        referencesOf =
                plan.labels().stream().map(label -> captures.of(label.name())).toArray(int[][]::new);
        changesObjects = new boolean[labels.length];
        for (int label = 0; label < labels.length; label++) {
            changesObjects[label] = Arrays.stream(referencesOf[label]).anyMatch(captures::hasObject);
        }
        labelBits = IntStream.range(0, positions.size())
                .mapToLong(at -> Arrays.stream(positions.labels(at))
                        .mapToLong(label -> 1L << label)
                        .reduce(0, (a, b) -> a | b))
                .toArray();
        completes = new boolean[positions.size()];
        IntStream.range(0, completes.length).forEach(at -> completes[at] = positions.matches(at));
        tests = new LabelTests(plan, captures, limits);
        equalities = new EqualityIndex(plan.labels(), captures);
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
        long clock = clock(window, pipeline, row);
        matched = null;
        held = null;
        grew = false;
        choices++;
        boolean allPass = listener == null
                && rules.selection() != Selection.STRICT
                && (state.labels & equalities.narrow(state, possible, pipeline.registers(), row)) == 0;
        if (!allPass) {
            moveAll(state, pipeline, row, clock);
            state.idleScans = grew || matched != null ? 0 : Math.min(state.idleScans + 1, Short.MAX_VALUE);
        }
        PartialMatch start = starts[index == 1 ? Positions.FIRST : Positions.START];
        int first = next.size();
        if ((labelBits[start.position()] & possible) != 0) {
            choices++;
            move(start, endOfWindow(window, rules, pipeline, row), pipeline, row);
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

    /** Works out again what the state sums up, from this partial match on. Windows up to {@code passed} are over. */
    void sumUp(KeyPartials state, int from, long passed) {
        if (from == 0) {
            state.forgetIndex();
        }
        long bits = from == 0 ? 0 : state.labels;
        long timeout = from == 0 ? WakeQueue.NEVER : state.timeout;
        for (int at = from; at < state.size(); at++) {
            PartialMatch match = state.get(at);
            bits |= labelBits[match.position()];
            if (match.end() < timeout && match.end() > passed && positions.mayTimeOut(match.position())) {
                timeout = match.end();
            }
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
            if (!isSpare(positions.targets(match.position())[move])
                    && tests.fits(
                            moves[move],
                            match,
                            pipeline.registers(),
                            pipeline.rows().batch(),
                            row)) {
                moved = true;
                PartialMatch successor =
                        use(match, moves[move], positions.targets(match.position())[move], end, pipeline, row);
                if (completes[successor.position()] && (matched == null || successor.choice() < matched.choice())) {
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

    /** Whether a move could only complete a match that the event has already, where any one will do. */
    private boolean isSpare(int target) {
        return matched != null
                && !ordered
                && rules.selection() != Selection.SKIP_TILL_NEXT
                && positions.distance(target) == Positions.UNREACHABLE;
    }

    private PartialMatch use(PartialMatch match, int label, int target, long end, Pipeline pipeline, int row) {
        double[] numbers = match.numbers();
        @Nullable Object[] objects = match.objects();
        if (referencesOf[label].length > 0) {
            numbers = Arrays.copyOf(numbers, numbers.length);
            objects = changesObjects[label] ? objects.clone() : objects;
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

    /** What a window's end is compared with at a row: its index, or the stream's time. */
    static long clock(@Nullable TimeWindow window, Pipeline pipeline, int row) {
        return window == null
                ? pipeline.rows().indexes()[row]
                : Math.max(pipeline.timeBeforeRows(), pipeline.rows().batch().times()[row]);
    }

    /** Of a partial match that starts at this row. */
    static long endOfWindow(@Nullable TimeWindow window, MatchRules rules, Pipeline pipeline, int row) {
        if (window == null) {
            return rules.window() == 0 ? Long.MAX_VALUE : pipeline.rows().indexes()[row] + rules.window() - 1;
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
        if (grew && size > 1 && (size <= SHORT || listener != null || size > 2L * state.pruned || size > mostMatches)) {
            // One that starts at a straggler has run out already, and must still time out.
            pruner.prune(state, positions.mayTimeOut(Positions.FIRST) ? Long.MIN_VALUE : clock);
            state.pruned = state.size();
            unchanged = 0;
        }
        state.pruned = Math.min(state.pruned, state.size());
        sumUp(state, unchanged, Long.MIN_VALUE);
        if (state.size() > mostMatches) {
            rows.markOverLimit(row, Limit.PARTIAL_MATCHES);
        } else if (unchanged == 0 && holdsMore && held(state) > mostHeld) {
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
