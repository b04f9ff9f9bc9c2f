package dev.cef.domain.matching.partial;

import static java.util.Objects.requireNonNull;

import dev.cef.domain.event.EventBatch;
import dev.cef.domain.language.syntax.AfterMatch;
import dev.cef.domain.language.syntax.MatchRules;
import dev.cef.domain.matching.automaton.Positions;
import dev.cef.domain.matching.column.CurrentBatch;
import dev.cef.domain.matching.column.TermProgram;
import dev.cef.domain.matching.episode.Cells;
import dev.cef.domain.matching.episode.KeyState;
import dev.cef.domain.matching.episode.WakeQueue;
import dev.cef.domain.matching.pattern.CompiledPattern;
import dev.cef.domain.matching.pattern.PartialPlan;
import dev.cef.domain.matching.pattern.TimeWindow;
import dev.cef.domain.matching.pipeline.Episodes;
import dev.cef.domain.matching.pipeline.Matcher;
import dev.cef.domain.matching.pipeline.Pipeline;
import dev.cef.domain.matching.pipeline.Progress;
import dev.cef.domain.packed.Fingerprint;
import dev.cef.domain.packed.Packer;
import dev.cef.domain.packed.Unpacker;
import dev.cef.domain.port.MatchDetails;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches by following each key's partial matches. It serves where a table cannot: for a window in time, for references,
 * and where the table would be too large. It also finds the events and measures of a match that a table has found.
 *
 * <p>The idea is to do little. Conditions are tested on columns as far as they hold no reference, so most events touch
 * no partial match. {@link PartialStep} takes the others. A partial match keeps only the values that references read
 * ({@link Captures}), and is dropped once another can do all that it can ({@link Dominance}).
 *
 * <p>What stays true:
 *
 * <ul>
 *   <li>It finds the matches that the table would, wherever there is a table.
 *   <li>A partial match whose window has run out has no effect, whether it has been taken out yet or not.
 *   <li>A key's wake-up is at the earliest end of a partial match that can get to a {@code timeout()}. So an event
 *       never sets one that is less than a window away, and rows can wait that long to be stepped.
 * </ul>
 */
public final class PartialMatcher implements Matcher {
    private static final int OBJECT = TermProgram.PARTIAL_MATCHES;

    private final PartialPlan plan;
    private final Positions positions;
    private final Captures captures;
    private final Dominance dominance;
    private final PartialStep step;
    private final MatchReporter reporter;
    private final NumberComparison[] margins;
    private final @Nullable TimeWindow window;
    private final boolean restarts;
    private final boolean reclaims;

    /** {@link #MATCH_AT_END} if a match can come without an event, so that the latest one must be remembered; else 0. */
    private final int later;

    private final int[] flags = new int[EventBatch.CAPACITY];
    private final MatchDetails[] details = new MatchDetails[EventBatch.CAPACITY];
    private int reclaimedUpTo;

    /** An empty state, so that an event which starts nothing allocates nothing. */
    private KeyPartials spare;

    public PartialMatcher(CompiledPattern pattern, boolean keepsEvents) {
        plan = pattern.partialPlan();
        positions = plan.positions();
        captures = new Captures(plan.references());
        MatchRules rules = pattern.definition().matching();
        dominance = new Dominance(plan, captures, rules.selection());
        step = new PartialStep(pattern, plan, captures, dominance, keepsEvents);
        reporter = new MatchReporter(
                pattern.matching().measures(), captures, pattern.compiler().limits());
        window = pattern.matching().window();
        margins = plan.margins().stream()
                .map(term -> new NumberComparison(term, captures))
                .toArray(NumberComparison[]::new);
        restarts = rules.afterMatch() == AfterMatch.RESTART;
        // A stage may yet add events from the past.
        reclaims = window != null && pattern.stages().isEmpty();
        later = plan.timesOut() || plan.usesEnd() ? MATCH_AT_END : 0;
        spare = fresh();
    }

    /** It takes no row after one that it marks as over a limit. */
    @Override
    public int[] match(Pipeline pipeline, int from, int to) {
        CurrentBatch rows = pipeline.rows();
        Cells cells = pipeline.episodes().cells();
        long[] possible = step.prepare(pipeline, from, to);
        boolean remembers = later != 0 && reporter.readsEvent();
        for (int row = from; row < to; row++) {
            KeyPartials state = (KeyPartials) cells.object(rows.slots()[row], OBJECT);
            flags[row] = later;
            if (step.touches(state, possible[row], rows.indexes()[row])) {
                state = advance(state == null ? spare : state, pipeline, row, possible[row]);
                if (rows.isOverLimit(row)) {
                    flags[row] = later;
                    cells.setObject(rows.slots()[row], OBJECT, null);
                    pipeline.episodes().wakes().set(rows.slots()[row], WakeQueue.NEVER);
                    break;
                }
            }
            if (remembers && (state != null || positions.matchesAtEnd(Positions.START))) {
                state = state == null ? fresh() : state;
                cells.setObject(rows.slots()[row], OBJECT, state);
                reporter.remember(state, pipeline.registers(), row);
            }
        }
        return flags;
    }

    /** For a row of the latest call of {@link #match}; null unless it completed a match. */
    public @Nullable MatchDetails details(int row) {
        return (flags[row] & MATCH) == 0 ? null : details[row];
    }

    @Override
    public boolean matchesAtEnd(Episodes episodes, int slot, long time) {
        return atEnd(episodes, slot, time) != null;
    }

    /** The match that the episode's end at this time completes, or null. */
    public @Nullable MatchDetails atEnd(Episodes episodes, int slot, long time) {
        KeyPartials state = stateOf(episodes, slot);
        long clock = window == null ? episodes.index(slot) : time;
        for (int at = 0; later != 0 && state != null && at < state.size(); at++) {
            if (state.get(at).end() >= clock
                    && positions.matchesAtEnd(state.get(at).position())) {
                return reporter.later(state.get(at), state, time);
            }
        }
        return positions.matchesAtEnd(Positions.START)
                ? reporter.later(captures.start(Positions.START), state, time)
                : null;
    }

    /** The time of the key's next time-out, or {@link WakeQueue#NEVER}. */
    public long timeout(Episodes episodes, int slot) {
        KeyPartials state = stateOf(episodes, slot);
        return state == null ? WakeQueue.NEVER : state.timeout;
    }

    /** Gives the match of the key's next {@link #timeout}, if there is one. The caller must set the next wake-up. */
    public @Nullable MatchDetails timeOut(Episodes episodes, int slot) {
        KeyPartials state = requireNonNull(stateOf(episodes, slot));
        long time = state.timeout;
        Predicate<PartialMatch> due = match -> match.end() == time && positions.timesOut(match.position());
        MatchDetails found = state.stream()
                .filter(due)
                .findFirst()
                .map(match -> reporter.later(match, state, time))
                .orElse(null);
        boolean restart = restarts && found != null;
        state.stream()
                .filter(match -> restart && !due.test(match))
                .forEach(ended -> step.tell(ended, PartialView.Cause.RESTART));
        state.removeIf(restart ? match -> true : due);
        tidy(episodes, slot, state, time);
        return found;
    }

    /** See {@link Stepper#wakeDelay}. */
    public long wakeDelay() {
        return window != null && plan.timesOut() ? window.nanos() : WakeQueue.NEVER;
    }

    /** Takes out what has run out in so many slots, going round all of them in turn. Those that change are passed on. */
    public void reclaim(Pipeline pipeline, int slots, IntConsumer changed) {
        Episodes episodes = pipeline.episodes();
        long now = pipeline.now();
        // With few keys there is little to give back, and going round them at every batch would only cost time.
        for (int left = reclaims && step.listener == null ? Math.min(slots, 1 + episodes.slotCount() / 8) : 0;
                left > 0 && episodes.slotCount() > 0;
                left--) {
            reclaimedUpTo = (reclaimedUpTo + 1) % episodes.slotCount();
            KeyPartials state = stateOf(episodes, reclaimedUpTo);
            if (state != null
                    && state.size() > 0
                    && state.get(state.size() / 2).end() < now
                    && episodes.dueAt(reclaimedUpTo) >= now) {
                state.removeIf(match -> match.end() < now && !positions.timesOut(match.position()));
                tidy(episodes, reclaimedUpTo, state, Long.MIN_VALUE);
                changed.accept(reclaimedUpTo);
            }
        }
    }

    @Override
    public int state(Episodes episodes, int slot) {
        return 0;
    }

    @Override
    public int distance(Episodes episodes, int slot, long now) {
        return alive(episodes, slot, window == null ? episodes.index(slot) : now)
                .mapToInt(match -> positions.distance(match.position()))
                .reduce(positions.distance(Positions.START), Math::min);
    }

    @Override
    public void describe(Pipeline pipeline, int slot, int row, long index, long time, Progress into) {
        KeyPartials state = stateOf(pipeline.episodes(), slot);
        long clock = window == null ? index : time;
        describeStart(positions, into);
        PartialMatch best = null;
        for (int at = 0; state != null && at < state.size(); at++) {
            PartialMatch match = state.get(at);
            boolean isWorse = best != null && best.position() == match.position() && dominance.covers(best, match);
            if (match.end() >= clock && !isWorse && offer(positions, match.position(), match.end(), into)) {
                best = match;
            }
        }
        into.timeout = state == null ? WakeQueue.NEVER : state.timeout;
        for (int margin = 0; margin < into.margins.length; margin++) {
            into.margins[margin] =
                    best == null || row < 0 ? Double.NaN : margins[margin].margin(best, pipeline.registers(), row);
        }
    }

    /** Describes a key that has no partial match. */
    static void describeStart(Positions positions, Progress into) {
        into.place = Positions.START;
        into.steps = positions.distance(Positions.START);
        into.distance = into.steps;
        into.windowEnd = WakeQueue.NEVER;
        into.timeout = WakeQueue.NEVER;
    }

    /** Describes a partial match if it is at least as good as the best so far, and tells whether it was. */
    static boolean offer(Positions positions, int position, long end, Progress into) {
        int steps = positions.distance(position);
        boolean isBest =
                steps < into.steps || (steps == into.steps && (into.place == Positions.START || end >= into.windowEnd));
        if (isBest) {
            into.place = position;
            into.steps = steps;
            into.distance = steps;
            into.windowEnd = end;
        }
        return isBest;
    }

    /** So many of the key's partial matches that last to this time or index, the preferred one first. */
    public List<PartialView> views(Episodes episodes, int slot, long clock, int most) {
        return alive(episodes, slot, clock).limit(most).map(this::view).toList();
    }

    /** From now on, the listener hears of each partial match that ends without a match. */
    public void explainTo(BiConsumer<PartialView, PartialView.Cause> listener) {
        step.listener = (match, cause) -> listener.accept(view(match), cause);
    }

    /** Its state is an object of the slot, so it has no bytes here. */
    @Override
    public void write(Episodes episodes, int slot, Packer out) {}

    @Override
    public void read(Episodes episodes, int slot, Unpacker in) {}

    public KeyState.Owner owner() {
        return new KeyState.Owner(Fingerprint.EMPTY.with("partial matches").value(), OBJECT, this::fresh);
    }

    /** Gives the state, or null if nothing is left in it. */
    private @Nullable KeyPartials advance(KeyPartials state, Pipeline pipeline, int row, long possible) {
        int slot = pipeline.rows().slots()[row];
        long timeout = state.timeout;
        PartialMatch matched = step.step(state, pipeline, row, possible);
        if (matched != null) {
            flags[row] |= MATCH;
            details[row] = reporter.atRow(
                    matched, pipeline.registers(), pipeline.rows().batch(), row);
        }
        if (state.timeout != timeout) {
            pipeline.episodes().wakes().set(slot, state.timeout);
        }
        if (state == spare && state.size() > 0) {
            pipeline.episodes().cells().setObject(slot, OBJECT, state);
            spare = fresh();
        } else if (state.size() == 0) {
            pipeline.episodes().cells().setObject(slot, OBJECT, null);
            return null;
        }
        return state;
    }

    private void tidy(Episodes episodes, int slot, KeyPartials state, long passed) {
        step.sumUp(state, 0, passed);
        if (state.size() == 0 && !positions.matchesAtEnd(Positions.START)) {
            episodes.cells().setObject(slot, OBJECT, null);
        }
    }

    private Stream<PartialMatch> alive(Episodes episodes, int slot, long clock) {
        KeyPartials state = stateOf(episodes, slot);
        return state == null ? Stream.empty() : state.stream().filter(match -> match.end() >= clock);
    }

    private PartialView view(PartialMatch match) {
        return PartialView.of(match, plan, captures, dominance);
    }

    private KeyPartials fresh() {
        return new KeyPartials(captures, positions.size());
    }

    private static @Nullable KeyPartials stateOf(Episodes episodes, int slot) {
        return (KeyPartials) episodes.cells().object(slot, OBJECT);
    }
}
